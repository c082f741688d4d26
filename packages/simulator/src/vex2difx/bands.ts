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

interface Candidate extends JobBand {
  /** Its place among its datastream's bands. */
  readonly index: number;
  readonly covers: string;
  readonly upper: boolean;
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

const ORDER = "RLXYHV";

/** The bands that can be multiplied: the first of each frequency and polarisation. */
function distinctBands(rows: readonly JobFrequencyDraft[], bands: readonly JobBand[]): Candidate[] {
  const first = new Map<string, Candidate>();
  for (const [index, band] of bands.entries()) {
    const row = rows[band.frequency] as JobFrequencyDraft;
    const key = `${band.frequency} ${band.polarisation}`;
    if (!first.has(key))
      first.set(key, { ...band, index, covers: coverage(row), upper: row.sideband === "U" });
  }
  return [...first.values()];
}

/** The products of two datastreams. Those of an upper and a lower sideband are written under the upper. */
export function productsOf(
  setup: Setup,
  { rows }: FrequencyTable,
  bandsA: readonly JobBand[],
  bandsB: readonly JobBand[],
): BaselineFrequency[] {
  const byPolarisation = (a: JobBand, b: JobBand): number =>
    ORDER.indexOf(a.polarisation) - ORDER.indexOf(b.polarisation);
  const [ours, theirs] = [distinctBands(rows, bandsA), distinctBands(rows, bandsB).sort(byPolarisation)];
  return [...new Set(ours.map(({ frequency }) => frequency))].flatMap((frequency) => {
    const pairs = ours
      .filter((a) => a.frequency === frequency)
      .sort(byPolarisation)
      .flatMap((a) => theirs.filter((b) => b.covers === a.covers).map((b) => ({ a, b })))
      .filter(({ a, b }) => isWanted(setup, a.polarisation, b.polarisation));
    const [first] = pairs;
    if (!first) return [];
    return {
      targetFrequency: (first.b.upper ? first.b : first.a).frequency,
      products: pairs.map(({ a, b }) => ({ bandA: a.index, bandB: b.index })),
    };
  });
}
