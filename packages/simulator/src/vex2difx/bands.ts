import type { BaselineFrequency, JobBand, JobFrequencyDraft } from "@difx/job-files";
import type { VexChannel } from "@difx/vex";
import type { Setup, Station } from "./pass.js";

/** A job's frequency table, which grows as bands are met. */
export class FrequencyTable {
  readonly rows: JobFrequencyDraft[] = [];
  readonly #indices = new Map<string, number>();

  indexOf(frequency: JobFrequencyDraft): number {
    const key = JSON.stringify(frequency);
    if (!this.#indices.has(key)) this.#indices.set(key, this.rows.push(frequency) - 1);
    return this.#indices.get(key) as number;
  }
}

const SWAPPED: Readonly<Record<string, string>> = { R: "L", L: "R", X: "Y", Y: "X", H: "V", V: "H" };
const CONVERTED: Readonly<Record<string, string>> = { X: "R", Y: "L", H: "R", V: "L" };

export function polarisationOf({ antenna }: Station, { polarization = "R" }: VexChannel): string {
  const recorded = antenna?.values.polSwap ? (SWAPPED[polarization] ?? polarization) : polarization;
  return antenna?.values.polConvert ? (CONVERTED[recorded] ?? recorded) : recorded;
}

/** Two bands can be multiplied if they cover the same part of the sky's spectrum, whatever their sidebands. */
function coverage({ frequency, bandwidth, sideband }: JobFrequencyDraft): string {
  return `${(sideband === "L" ? frequency - bandwidth : frequency).toFixed(6)} ${bandwidth}`;
}

const isCircular = (polarisation: string): boolean => "RL".includes(polarisation);

function isWanted({ values }: Setup, a: string, b: string): boolean {
  if (values.doPolar) return true;
  if (values.onlyPol) return a === values.onlyPol && b === a;
  return a === b || isCircular(a) !== isCircular(b);
}

/** The products of two datastreams, by the frequencies of the first. */
export function productsOf(
  setup: Setup,
  { rows }: FrequencyTable,
  bandsA: readonly JobBand[],
  bandsB: readonly JobBand[],
): BaselineFrequency[] {
  const covered = ({ frequency }: JobBand): string => coverage(rows[frequency] as JobFrequencyDraft);
  const [coveredA, coveredB] = [bandsA.map(covered), bandsB.map(covered)];
  return [...new Set(bandsA.map(({ frequency }) => frequency))].flatMap((targetFrequency) => {
    const products = bandsA.flatMap((a, bandA) =>
      a.frequency === targetFrequency
        ? bandsB.flatMap((b, bandB) =>
            coveredA[bandA] === coveredB[bandB] && isWanted(setup, a.polarisation, b.polarisation)
              ? [{ bandA, bandB }]
              : [],
          )
        : [],
    );
    return products.length > 0 ? [{ targetFrequency, products }] : [];
  });
}
