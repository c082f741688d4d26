import { SECONDS_PER_DAY } from "@difx/time";
import type { ScanLabel } from "../output/scans.js";
import { prepareBand, type Sample, spreadOf } from "./band.js";
import { curvesOf } from "./curves.js";
import { addGrid, commonGrid, gridOf } from "./grid.js";
import { findPeak } from "./peak.js";
import type { BandLabel, BaselineFringe, ProductFringe } from "./types.js";

export interface SearchOptions {
  /** The greatest chance of noise making a peak that still lets it count as a fringe. By default 1e-6. */
  readonly maxFalseAlarm?: number | undefined;
  /** Gives each product's own fringe too. */
  readonly bands?: boolean | undefined;
  /** Gives what `plotFringes` draws too. */
  readonly curves?: boolean | undefined;
}

/** A run of integrations that is searched as one. */
export interface Interval {
  readonly scan: ScanLabel;
  /** The middle of row 0: the whole day, and seconds into it. */
  readonly mjd: number;
  readonly seconds: number;
  readonly intTime: number;
}

export interface BaselineSamples {
  readonly stations: readonly [string, string];
  readonly products: ReadonlyMap<string, { readonly label: BandLabel; readonly samples: readonly Sample[] }>;
}

/** Between circular feeds these hold little signal. With linear feeds any product may hold most of it. */
const CROSS_HANDS = ["RL", "LR"];

/** `undefined` if the baseline holds nothing that can be searched. */
export function searchBaseline(
  { stations, products }: BaselineSamples,
  { scan, mjd, seconds, intTime }: Interval,
  { maxFalseAlarm = 1e-6, ...wanted }: SearchOptions,
): BaselineFringe | undefined {
  const all = [...products.values()].flatMap(
    ({ label, samples }) => prepareBand(label, samples, intTime) ?? [],
  );
  const parallel = all.filter(({ label }) => !CROSS_HANDS.includes(label.polarisation));
  const bands = parallel.length > 0 ? parallel : all;
  if (bands.length === 0) return undefined;
  const rows = 1 + Math.max(...all.map(({ samples }) => samples.at(-1)?.row ?? 0));

  const sum = commonGrid(bands, rows);
  const own: ProductFringe[] = [];
  for (const band of wanted.bands ? all : bands) {
    const grid = gridOf(band, rows);
    if (bands.includes(band)) addGrid(sum, grid);
    if (!wanted.bands) continue;
    const peak = findPeak([band], grid, rows, maxFalseAlarm);
    own.push({ ...band.label, ...peak, rateHz: peak.ratePsPerS * band.centreMHz * 1e-6 });
  }

  const peak = findPeak(bands, sum, rows, maxFalseAlarm);
  const samples = bands.flatMap((band) => band.samples);
  const middleRow = spreadOf(samples).middle;
  return {
    stations,
    ...peak,
    scan,
    mjd: mjd + (seconds + middleRow * intTime) / SECONDS_PER_DAY,
    integrations: new Set(samples.map(({ row }) => row)).size,
    windowNs: (sum.delays * sum.delayStepNs) / 2,
    windowPsPerS: (sum.rates * sum.rateStepPsPerS) / 2,
    ...(wanted.bands && { products: own }),
    ...(wanted.curves && { curves: curvesOf(bands, sum, peak, { rows, middleRow, intTime }) }),
  };
}
