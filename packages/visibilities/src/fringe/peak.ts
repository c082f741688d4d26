import { type Band, seriesAt, spectrumAt, spreadOf } from "./band.js";
import { climb, powerAt } from "./fourier.js";
import { type Grid, highestCell, type Point } from "./grid.js";
import { falseAlarmOf } from "./significance.js";
import type { FringePeak } from "./types.js";

const total = <T>(items: readonly T[], value: (item: T) => number): number =>
  items.reduce((sum, item) => sum + value(item), 0);

/** The top of the peak near the highest cell, and each band's power there. */
function refine(bands: readonly Band[], grid: Grid, rows: number): Point & { powers: number[] } {
  let { delayNs, ratePsPerS } = highestCell(grid);
  const alongDelay = (): number[] => {
    const cuts = bands.map((band) => ({ band, values: spectrumAt(band, ratePsPerS) }));
    const height = (delay: number): number =>
      total(cuts, ({ band, values }) => powerAt(values, delay / band.turnNs) / band.power);
    if (grid.delays > 1) delayNs = climb(height, delayNs, grid.delayStepNs);
    return cuts.map(({ band, values }) => powerAt(values, delayNs / band.turnNs));
  };
  let powers = alongDelay();
  if (grid.rates > 1) {
    const cuts = bands.map((band) => ({ band, values: seriesAt(band, delayNs, rows) }));
    const height = (rate: number): number =>
      total(cuts, ({ band, values }) => powerAt(values, rate / band.turnPsPerS) / band.power);
    ratePsPerS = climb(height, ratePsPerS, grid.rateStepPsPerS);
    powers = alongDelay();
  }
  return { delayNs, ratePsPerS, powers };
}

interface Measured {
  readonly band: Band;
  readonly power: number;
  /** The square of the band's S/N, of which noise makes 2 on average. */
  readonly squared: number;
}

function measure(band: Band, power: number): Measured {
  const explained = power / band.weight;
  // What the fringe does not explain is the noise.
  const residual = Math.max(band.energy - explained, band.energy * 1e-12);
  return { band, power, squared: (2 * (band.count - 1) * explained) / residual };
}

/** The error of a slope of phase, given the variance of each band's samples along that axis, in turns. */
function slopeError(bands: readonly Measured[], variance: (band: Band) => number, limit: number): number {
  const weighted = bands.map(({ band, squared }) => ({ squared, lever: 4 * Math.PI ** 2 * variance(band) }));
  const scatter = Math.sqrt(total(weighted, ({ lever, squared }) => lever * squared));
  const curvature = total(weighted, ({ lever, squared }) => lever * (squared - 2));
  return curvature > 0 ? Math.min(limit, scatter / curvature) : limit;
}

/** The peak of a grid, which is that of one band or the sum of those of several. */
export function findPeak(
  bands: readonly Band[],
  grid: Grid,
  rows: number,
  maxFalseAlarm: number,
): FringePeak {
  const { delayNs, ratePsPerS, powers } = refine(bands, grid, rows);
  const measured = bands.map((band, index) => measure(band, powers[index] as number));
  const [spanNs, spanPsPerS] = [grid.delays * grid.delayStepNs, grid.rates * grid.rateStepPsPerS];
  const shares = measured.map(({ band, power }) => ({
    share: power / (band.count * band.power),
    count: band.count,
  }));
  const delayCells = Math.max(...bands.map(({ channels, turnNs }) => (channels * spanNs) / turnNs));
  const falseAlarm = falseAlarmOf(shares, [delayCells, rows]);
  const hasRate = bands.some(({ samples }) => samples.some(({ row }) => row !== samples[0]?.row));
  const delayVariance = ({ channels, turnNs }: Band): number => (channels ** 2 - 1) / 12 / turnNs ** 2;
  const rateVariance = ({ samples, turnPsPerS }: Band): number =>
    spreadOf(samples).variance / turnPsPerS ** 2;
  return {
    detected: falseAlarm <= maxFalseAlarm,
    delayNs,
    delayErrorNs: slopeError(measured, delayVariance, spanNs),
    ratePsPerS: hasRate ? ratePsPerS : 0,
    rateErrorPsPerS: hasRate ? slopeError(measured, rateVariance, spanPsPerS) : null,
    amplitude: total(measured, ({ power }) => Math.sqrt(power)) / total(bands, ({ weight }) => weight),
    snr: Math.sqrt(Math.max(0, total(measured, ({ squared }) => squared) - 2 * (bands.length - 1))),
    falseAlarm,
  };
}
