import { type Band, seriesAt, spectrumAt } from "./band.js";
import { rotatedSum } from "./fourier.js";
import { type Grid, indexOf } from "./grid.js";
import type { Curve, FringeCurves, FringePeak } from "./types.js";

const MAX_POINTS = 512;

const rounded = (value: number): number => Number(value.toPrecision(4));

/** A line of cells from its most negative step to its most positive. Thinning keeps the highest of each run. */
function cut(size: number, step: number, valueAt: (index: number) => number): Curve {
  const run = Math.ceil(size / MAX_POINTS);
  const first = -Math.floor(size / 2);
  const values = Array.from({ length: Math.ceil(size / run) }, (_, point) => {
    let highest = 0;
    for (let at = point * run; at < Math.min(size, (point + 1) * run); at++) {
      highest = Math.max(highest, valueAt(indexOf(first + at, size)));
    }
    return rounded(highest);
  });
  const from = (first + (run - 1) / 2) * step;
  return { from, to: from + (values.length - 1) * run * step, values };
}

function polar(points: readonly (readonly [number, number])[]): { amplitude: number[]; phase: number[] } {
  return {
    amplitude: points.map(([re, im]) => rounded(Math.hypot(re, im))),
    phase: points.map(([re, im]) => rounded((Math.atan2(im, re) * 180) / Math.PI)),
  };
}

/** Channels are averaged along the fringe's own slope, so that a large delay does not wash them out. */
function meanSpectrum(band: Band, peak: FringePeak, middleRow: number, points: number): [number, number][] {
  const sum = spectrumAt(band, peak.ratePsPerS, middleRow);
  const run = Math.ceil(band.channels / points);
  return Array.from({ length: Math.ceil(band.channels / run) }, (_, point) => {
    const values = sum.subarray(2 * run * point, 2 * run * (point + 1));
    const [re, im] = rotatedSum(values, peak.delayNs / band.turnNs);
    const weight = (band.weight / band.channels) * (values.length / 2);
    return [re / weight, im / weight];
  });
}

function timeSeries(
  bands: readonly Band[],
  peak: FringePeak,
  rows: number,
  middleRow: number,
): Map<number, number[]> {
  const sums = new Map<number, [re: number, im: number, weight: number]>();
  for (const band of bands) {
    const series = seriesAt(band, peak.delayNs, rows);
    const turns = peak.ratePsPerS / band.turnPsPerS;
    const [meanRe, meanIm] = rotatedSum(series, turns);
    const angle = -Math.atan2(meanIm, meanRe) - 2 * Math.PI * turns * middleRow;
    for (const { row, weight } of band.samples) {
      const [re = 0, im = 0] = series.subarray(2 * row, 2 * row + 2);
      const sum = sums.get(row) ?? [0, 0, 0];
      sum[0] += re * Math.cos(angle) - im * Math.sin(angle);
      sum[1] += re * Math.sin(angle) + im * Math.cos(angle);
      sum[2] += weight * band.channels;
      sums.set(row, sum);
    }
  }
  return sums;
}

/** What is drawn of the bands that were added into `grid`. */
export function curvesOf(
  bands: readonly Band[],
  grid: Grid,
  peak: FringePeak,
  { rows, middleRow, intTime }: { rows: number; middleRow: number; intTime: number },
): FringeCurves {
  const { cells, delays, rates, delayStepNs, rateStepPsPerS } = grid;
  const delay = indexOf(peak.delayNs / delayStepNs, delays);
  const rate = indexOf(peak.ratePsPerS / rateStepPsPerS, rates);
  const heightAt = (at: number): number => Math.sqrt(Math.max(0, (cells[at] as number) - (bands.length - 1)));
  // The grid counts a strong fringe's own power as noise, so it is scaled to meet the S/N at the peak.
  const scale = peak.snr / (heightAt(delay * rates + rate) || 1);
  const points = Math.ceil(MAX_POINTS / bands.length);
  const series = [...timeSeries(bands, peak, rows, middleRow)].sort(([a], [b]) => a - b);
  return {
    delay: cut(delays, delayStepNs, (index) => scale * heightAt(index * rates + rate)),
    rate: cut(rates, rateStepPsPerS, (index) => scale * heightAt(delay * rates + index)),
    spectra: bands.map((band) => polar(meanSpectrum(band, peak, middleRow, points))),
    time: {
      seconds: series.map(([row]) => rounded((row + 0.5) * intTime)),
      ...polar(series.map(([, [re = 0, im = 0, weight = 1]]) => [re / weight, im / weight])),
    },
  };
}
