import type { SpectrumView } from "../fringe/spectrum.js";

const MOST_POINTS = 256;
const RADIANS = Math.PI / 180;

/** One value for each run of `size` points, from the indices in that run, with no more digits than a plot shows. */
function pooled(length: number, size: number, value: (from: number, to: number) => number): number[] {
  return Array.from({ length: Math.ceil(length / size) }, (_, run) =>
    Number(value(run * size, Math.min(length, (run + 1) * size)).toPrecision(4)),
  );
}

function sum(from: number, to: number, term: (index: number) => number): number {
  let total = 0;
  for (let index = from; index < to; index++) total += term(index);
  return total;
}

/**
 * A spectrum with at most 256 points to a curve, for drawing. Neighbouring channels are averaged, and of neighbouring
 * lags the strongest is kept. Delay and S/N stay as measured.
 */
export function thinSpectrum(view: SpectrumView): SpectrumView {
  const { amplitude, phase, lags } = view;
  const channels = Math.ceil(amplitude.length / MOST_POINTS);
  const step = Math.ceil(lags.length / MOST_POINTS);
  const part = (from: number, to: number, wave: (angle: number) => number): number =>
    sum(from, to, (index) => (amplitude[index] ?? 0) * wave((phase[index] ?? 0) * RADIANS));
  return {
    ...view,
    amplitude: pooled(
      amplitude.length,
      channels,
      (from, to) => sum(from, to, (index) => amplitude[index] ?? 0) / (to - from),
    ),
    phase: pooled(
      phase.length,
      channels,
      (from, to) => Math.atan2(part(from, to, Math.sin), part(from, to, Math.cos)) / RADIANS,
    ),
    lags: pooled(lags.length, step, (from, to) => lags.slice(from, to).reduce((a, b) => Math.max(a, b))),
    lagStepNs: view.lagStepNs * step,
    peakLag: Math.floor(view.peakLag / step),
  };
}
