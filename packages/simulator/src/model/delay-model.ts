import type { CalcScan, DelayModel, JobCalc, ModelInterval } from "@difx/job-files";
import { DifxError, MAX_FILE_BYTES } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { SIMULATED_CALC_PROGRAM } from "../marks.js";
import { geometricModel, POLYNOMIAL_ORDER } from "./geometry.js";

const INTERVAL_SECONDS = 120;
/** What one telescope, source and interval take up in a .im, at most. */
const BYTES_PER_ENTRY = 1150;
const NO_ATMOSPHERE = new Array<number>(POLYNOMIAL_ORDER + 1).fill(0);

/** As in real models, intervals are counted from midnight, and one more follows the scan's end. */
function intervalsOf(calc: JobCalc, scan: CalcScan): { first: number; count: number } {
  const start = Math.round((calc.startMjd % 1) * SECONDS_PER_DAY) + scan.start;
  const first = Math.floor(start / INTERVAL_SECONDS);
  return { first, count: Math.floor((start + scan.duration) / INTERVAL_SECONDS) - first + 2 };
}

function polynomialsOf(calc: JobCalc, scan: CalcScan): ModelInterval[] {
  const { first, count } = intervalsOf(calc, scan);
  const sources = [scan.pointingSource, ...scan.phaseCentres].flatMap((index) => calc.sources[index] ?? []);
  return Array.from({ length: count }, (_, index) => {
    const start = (first + index) * INTERVAL_SECONDS;
    const days = Math.floor(start / SECONDS_PER_DAY);
    const mjd = Math.floor(calc.startMjd) + days;
    const seconds = start - days * SECONDS_PER_DAY;
    return {
      mjd,
      seconds,
      sources: sources.map((source) =>
        calc.telescopes.map((telescope) => ({
          ...geometricModel(telescope, source, mjd + seconds / SECONDS_PER_DAY),
          dry: NO_ATMOSPHERE,
          wet: NO_ATMOSPHERE,
        })),
      ),
    };
  });
}

/** A delay model of the real form, from geometry alone, and marked as simulated. */
export function simulateDelayModel(calc: JobCalc): DelayModel {
  const entries = calc.scans.reduce(
    (sum, scan) =>
      sum + intervalsOf(calc, scan).count * (1 + scan.phaseCentres.length) * calc.telescopes.length,
    0,
  );
  if (entries * BYTES_PER_ENTRY > MAX_FILE_BYTES) {
    throw new DifxError("TOO_LARGE", `the model would pass the simulator's limit of ${MAX_FILE_BYTES} bytes`);
  }
  const nameOf = (source: number): string => calc.sources[source]?.name ?? "";
  return {
    calcServer: "NONE",
    calcProgram: SIMULATED_CALC_PROGRAM,
    calcVersion: "1",
    startMjd: calc.startMjd,
    order: POLYNOMIAL_ORDER,
    interval: INTERVAL_SECONDS,
    aberration: "UNCORRECTED",
    telescopes: calc.telescopes.map(({ name }) => name),
    scans: calc.scans.map((scan) => ({
      pointingSource: nameOf(scan.pointingSource),
      phaseCentres: scan.phaseCentres.map(nameOf),
      polynomials: polynomialsOf(calc, scan),
    })),
  };
}
