import { rotatedSum } from "./fourier.js";
import type { BandLabel } from "./types.js";

/** One spectrum of a product. `row` counts integration times from the start of the interval, gaps included. */
export interface Sample {
  readonly row: number;
  readonly weight: number;
  readonly spectrum: Float32Array;
}

/** One product over an interval, ready to be searched. */
export interface Band {
  readonly label: BandLabel;
  readonly channels: number;
  /** Each spectrum is multiplied by its weight, and has its interference turned down. */
  readonly samples: readonly Sample[];
  /** The delay that turns the phase once from channel to channel, and the rate that does from row to row. */
  readonly turnNs: number;
  readonly turnPsPerS: number;
  readonly centreMHz: number;
  /** The sum of the weights, and the number of values, over all channels and samples. */
  readonly weight: number;
  readonly count: number;
  /** The sum of the squares of the weighted values, and the weighted sum of the squares of the values. */
  readonly power: number;
  readonly energy: number;
}

function addPowers(powers: Float64Array, spectrum: Float32Array, scale: number): void {
  for (let channel = 0; channel < powers.length; channel++) {
    const re = spectrum[2 * channel] as number;
    const im = spectrum[2 * channel + 1] as number;
    powers[channel] = (powers[channel] as number) + scale * (re * re + im * im);
  }
}

function powerOf(spectrum: Float32Array): number {
  let power = 0;
  for (let at = 0; at < spectrum.length; at++) power += (spectrum[at] as number) ** 2;
  return power;
}

/**
 * What to multiply each channel by. A tone that two stations share gives a peak at every delay, and would pass
 * for a fringe, so a channel that stands far above the median is brought down to it.
 */
function channelGains(samples: readonly Sample[], channels: number): Float64Array {
  const powers = new Float64Array(channels);
  for (const { spectrum, weight } of samples) addPowers(powers, spectrum, weight);
  const live = powers.filter((power) => power > 0).sort();
  const median = live[live.length >> 1] ?? 0;
  const limit = median * (2 + 10 / Math.sqrt(samples.length));
  return powers.map((power) => (power > limit ? Math.sqrt(median / power) : 1));
}

/** `undefined` if no sample holds anything. Spectra that are all zero, or hold NaN, are left out. */
export function prepareBand(label: BandLabel, all: readonly Sample[], intTime: number): Band | undefined {
  const usable = all.filter(({ spectrum }) => {
    const power = powerOf(spectrum);
    return power > 0 && power < 1e60;
  });
  if (!usable[0]) return undefined;
  const channels = usable[0].spectrum.length / 2;
  const gains = channelGains(usable, channels);
  const values = new Float32Array(2 * channels * usable.length);
  const sums = { weight: 0, power: 0, energy: 0 };
  const samples = usable.map(({ row, weight, spectrum }, index) => {
    const weighted = values.subarray(2 * channels * index, 2 * channels * (index + 1));
    for (let at = 0; at < weighted.length; at++) {
      weighted[at] = (spectrum[at] as number) * weight * (gains[at >> 1] as number);
    }
    const power = powerOf(weighted);
    sums.weight += weight * channels;
    sums.power += power;
    sums.energy += power / weight;
    return { row, weight, spectrum: weighted };
  });
  const { frequencyMHz, bandwidthMHz, sideband } = label;
  const centreMHz = Math.max(bandwidthMHz / 2, frequencyMHz + (sideband === "L" ? -0.5 : 0.5) * bandwidthMHz);
  const turnNs = (1000 * channels) / bandwidthMHz;
  const turnPsPerS = 1e6 / (centreMHz * intTime);
  const count = channels * samples.length;
  return sums.power > 0
    ? { label, channels, samples, turnNs, turnPsPerS, centreMHz, count, ...sums }
    : undefined;
}

/** The sum over time of each channel, with a rate taken out about `middleRow`. */
export function spectrumAt(band: Band, ratePsPerS: number, middleRow = 0): Float64Array {
  const sum = new Float64Array(2 * band.channels);
  for (const { row, spectrum } of band.samples) {
    const angle = (-2 * Math.PI * ratePsPerS * (row - middleRow)) / band.turnPsPerS;
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    for (let at = 0; at < sum.length; at += 2) {
      const re = spectrum[at] as number;
      const im = spectrum[at + 1] as number;
      sum[at] = (sum[at] as number) + re * cos - im * sin;
      sum[at + 1] = (sum[at + 1] as number) + re * sin + im * cos;
    }
  }
  return sum;
}

/** The sum over channels of each of `rows` rows, with a delay taken out. */
export function seriesAt(band: Band, delayNs: number, rows: number): Float64Array {
  const series = new Float64Array(2 * rows);
  for (const { row, spectrum } of band.samples) {
    const [re, im] = rotatedSum(spectrum, delayNs / band.turnNs);
    series[2 * row] = (series[2 * row] as number) + re;
    series[2 * row + 1] = (series[2 * row + 1] as number) + im;
  }
  return series;
}

/** The weighted mean and variance of the rows of some samples. */
export function spreadOf(samples: readonly Sample[]): { middle: number; variance: number } {
  const mean = (value: (row: number) => number): number =>
    samples.reduce((sum, { row, weight }) => sum + weight * value(row), 0) /
    samples.reduce((sum, { weight }) => sum + weight, 0);
  const middle = mean((row) => row);
  return { middle, variance: mean((row) => (row - middle) ** 2) };
}
