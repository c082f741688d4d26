import { readFile } from "node:fs/promises";
import {
  type DelayModel,
  type JobCalc,
  type JobFlag,
  type JobInput,
  parseCalc,
  parseFlags,
  parseIm,
  parseInput,
} from "@difx/job-files";
import { DifxError, messageOf, type ReadOptions } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { countPulsarBins, listProducts, type SwinProduct } from "@difx/visibilities";
import { ignoreAbsent, sibling } from "../marks.js";

/** A job's files, read as mpifxcorr reads them: paths count from the working directory. */
export interface Job {
  readonly input: JobInput;
  /** Absent in DiFX 1.x, and where the file is not at hand. The job is then one scan, and has no model. */
  readonly calc: JobCalc | undefined;
  readonly model: DelayModel | undefined;
  readonly flags: readonly JobFlag[];
  /** By configuration. */
  readonly products: readonly (readonly SwinProduct[])[];
  readonly pulsarBins: readonly number[];
  /** What was passed over. */
  readonly warnings: readonly string[];
}

type Parser<T> = (bytes: Uint8Array, options: ReadOptions) => T;

async function readIfPresent<T>(file: string | undefined, parse: Parser<T>): Promise<T | undefined> {
  const bytes = file === undefined ? undefined : await readFile(file).catch(ignoreAbsent);
  return bytes && parse(bytes, { file });
}

/** A failure that leaves the real ranks waiting for ever. */
export function missingModel(path: string): DifxError<"NO_MODEL"> {
  return new DifxError("NO_MODEL", `Error opening IM file ${path}`);
}

/** A model left over from before the job was made again does not fit it. */
function checkModel(model: DelayModel, calc: JobCalc, path: string): void {
  const disagreements = {
    "the start": Math.abs(model.startMjd - calc.startMjd) * SECONDS_PER_DAY > 0.5,
    "the telescopes": model.telescopes.join() !== calc.telescopes.map(({ name }) => name).join(),
    "the scans":
      model.scans.map(({ phaseCentres }) => phaseCentres.length).join() !==
      calc.scans.map(({ phaseCentres }) => phaseCentres.length).join(),
  };
  const what = Object.entries(disagreements).find(([, differs]) => differs)?.[0];
  if (what) throw new DifxError("BAD_JOB", `IM file ${path} and its .calc disagree on ${what}`);
}

/** @throws what would make mpifxcorr refuse the job. The code is `NO_MODEL` if that is an absent .im. */
export async function loadJob(inputPath: string): Promise<Job> {
  const warnings: string[] = [];
  const input = await readIfPresent(inputPath, parseInput);
  if (!input) throw new DifxError("BAD_JOB", `Cannot open file ${inputPath}`);
  if (input.configurations.some(({ intTime }) => !(intTime >= 1e-6))) {
    throw new DifxError("BAD_JOB", `${inputPath}: INT TIME must be a microsecond or more`);
  }

  const calc = await readIfPresent(input.calcFile, parseCalc);
  if (input.calcFile && !calc)
    warnings.push(`${input.calcFile} is absent, so the job is simulated as one scan`);
  const imFile = calc?.imFile ?? sibling(input.calcFile ?? inputPath, ".im");
  const model = calc && (await readIfPresent(imFile, parseIm));
  if (calc && !model) throw missingModel(imFile);
  if (calc && model) checkModel(model, calc, imFile);

  // Real mpifxcorr never opens the .flag, so a bad one must not end the run.
  const flags = await readIfPresent(calc?.flagFile ?? sibling(inputPath, ".flag"), parseFlags).catch(
    (error) => {
      warnings.push(`flags are ignored: ${messageOf(error)}`);
    },
  );

  const pulsarBins: number[] = [];
  for (const { pulsarConfigFile } of input.configurations) {
    const bins = await readIfPresent(pulsarConfigFile, countPulsarBins);
    if (pulsarConfigFile && !bins)
      warnings.push(`${pulsarConfigFile} is absent, so one pulsar bin is simulated`);
    pulsarBins.push(bins ?? 1);
  }
  const products = input.configurations.map((_, index) => listProducts(input, index));
  return { input, calc, model, flags: flags ?? [], products, pulsarBins, warnings };
}
