import type { Band } from "./band.js";
import { fourierOf, powerOfTwo } from "./fourier.js";

/**
 * Power against delay and rate, scaled so that noise averages 1 for each band in it. Cell `delay * rates + rate`
 * is in the order of a transform along both axes: zero, the positive steps, then the negative ones.
 */
export interface Grid {
  readonly cells: Float32Array;
  readonly delays: number;
  readonly rates: number;
  readonly delayStepNs: number;
  readonly rateStepPsPerS: number;
}

/** A place in a search. */
export interface Point {
  readonly delayNs: number;
  readonly ratePsPerS: number;
}

/** The steps from zero that an index along an axis stands for, and the reverse. */
const stepsOf = (index: number, size: number): number => (index < size / 2 ? index : index - size);
export const indexOf = (steps: number, size: number): number => ((Math.round(steps) % size) + size) % size;

/** Two cells to a fringe's width, so that little of a peak is lost between them. */
const cellsFor = (points: number): number => (points > 1 ? powerOfTwo(2 * points) : 1);

/** Transforms each row along frequency, and gives the rows of each lag together. */
function lagsByRow(band: Band, delays: number, rows: number): Float32Array {
  const lags = new Float32Array(2 * delays * rows);
  const fourier = fourierOf(Math.max(2, delays));
  for (const { row, spectrum } of band.samples) {
    fourier.input.set(spectrum);
    const transformed = fourier.transform();
    for (let lag = 0, at = 2 * row; lag < delays; lag++, at += 2 * rows) {
      lags[at] = (lags[at] as number) + (transformed[2 * lag] as number);
      lags[at + 1] = (lags[at + 1] as number) + (transformed[2 * lag + 1] as number);
    }
  }
  return lags;
}

/** Every delay and rate that a band can tell apart. */
export function gridOf(band: Band, rows: number): Grid {
  const [delays, rates] = [cellsFor(band.channels), cellsFor(rows)];
  const lags = lagsByRow(band, delays, rows);
  const cells = new Float32Array(delays * rates);
  const fourier = fourierOf(Math.max(2, rates));
  const { input } = fourier;
  const scale = 1 / band.power;
  for (let lag = 0; lag < delays; lag++) {
    for (let at = 0; at < 2 * rows; at++) input[at] = lags[2 * rows * lag + at] as number;
    const transformed = fourier.transform();
    for (let rate = 0; rate < rates; rate++) {
      const re = transformed[2 * rate] as number;
      const im = transformed[2 * rate + 1] as number;
      cells[lag * rates + rate] = (re * re + im * im) * scale;
    }
  }
  return { cells, delays, rates, delayStepNs: band.turnNs / delays, rateStepPsPerS: band.turnPsPerS / rates };
}

/** An empty grid as fine as the finest of some bands, over the delays and rates that none of them aliases. */
export function commonGrid(bands: readonly Band[], rows: number): Grid {
  const least = (value: (band: Band) => number): number => Math.min(...bands.map(value));
  const delayStepNs = least(({ turnNs, channels }) => turnNs / cellsFor(channels));
  const delays = Math.round(least(({ turnNs }) => turnNs) / delayStepNs);
  const rates = cellsFor(rows);
  const rateStepPsPerS = least(({ turnPsPerS }) => turnPsPerS) / rates;
  return { cells: new Float32Array(delays * rates), delays, rates, delayStepNs, rateStepPsPerS };
}

/** Adds to each cell of `sum` the nearest of `grid`. Powers are added, since the phases of bands need not agree. */
export function addGrid(sum: Grid, grid: Grid): void {
  const rateIndices = Int32Array.from({ length: sum.rates }, (_, rate) =>
    indexOf((stepsOf(rate, sum.rates) * sum.rateStepPsPerS) / grid.rateStepPsPerS, grid.rates),
  );
  const { cells, rates } = sum;
  for (let delay = 0; delay < sum.delays; delay++) {
    const steps = (stepsOf(delay, sum.delays) * sum.delayStepNs) / grid.delayStepNs;
    const from = indexOf(steps, grid.delays) * grid.rates;
    for (let rate = 0, at = delay * rates; rate < rates; rate++, at++) {
      cells[at] = (cells[at] as number) + (grid.cells[from + (rateIndices[rate] as number)] as number);
    }
  }
}

export function highestCell({ cells, delays, rates, delayStepNs, rateStepPsPerS }: Grid): Point {
  let best = 0;
  let highest = 0;
  for (let at = 0; at < cells.length; at++) {
    if (!((cells[at] as number) > highest)) continue;
    best = at;
    highest = cells[at] as number;
  }
  return {
    delayNs: stepsOf(Math.floor(best / rates), delays) * delayStepNs,
    ratePsPerS: stepsOf(best % rates, rates) * rateStepPsPerS,
  };
}
