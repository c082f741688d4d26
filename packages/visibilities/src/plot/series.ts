import type { SpectrumView } from "../fringe/spectrum.js";

// Spectra as the points of a plot.

export type SpectrumPanel = "amplitude" | "phase" | "lag" | "delay" | "snr";
/** One period's own spectrum, or the mean of the scan up to it. */
export type SpectrumPart = "latest" | "mean";

/** One product in one period. */
export interface PeriodSpectra {
  /** The product's `number`. */
  readonly product: number;
  readonly weight: number;
  readonly latest: SpectrumView;
  readonly mean: SpectrumView;
}

/** The x values, and the y values of each part. `null` breaks a line. */
export type Points = [x: number[], ...y: (number | null)[][]];
/** A place along the x axis. A product has no spectra in a period in which its weight was 0. */
export type Slot = { readonly x: number; readonly spectra: PeriodSpectra | undefined };

/** More dots than this would hide one another, and be slow to draw. */
const MOST_DOTS = 1500;

export const isSpectrum = (panel: SpectrumPanel): boolean => panel !== "delay" && panel !== "snr";

export function valuesOf(view: SpectrumView, panel: SpectrumPanel): readonly number[] {
  if (panel === "delay") return [view.delayNs];
  return panel === "snr" ? [view.snr] : view[panel === "lag" ? "lags" : panel];
}

/** Against channel or delay. `channels` is how many there were before the spectrum was thinned. */
export function oneSpectrum(
  spectra: PeriodSpectra | undefined,
  panel: SpectrumPanel,
  parts: readonly SpectrumPart[],
  channels: number,
): Points {
  if (!spectra) return [[], ...parts.map(() => [])];
  const { length } = valuesOf(spectra.latest, panel);
  const xOf = (point: number): number =>
    panel === "lag"
      ? (point - length / 2) * spectra.latest.lagStepNs
      : Math.round((point * channels) / length);
  return [
    Array.from({ length }, (_, point) => xOf(point)),
    ...parts.map((part) => [...valuesOf(spectra[part], panel)]),
  ];
}

/** Each slot's spectrum is a unit wide and centred on its x, with a gap before the next. A delay or S/N is one point. */
export function sideBySide(
  slots: readonly Slot[],
  panel: SpectrumPanel,
  parts: readonly SpectrumPart[],
): Points {
  const xs: number[] = [];
  const ys = parts.map((): (number | null)[] => []);
  const add = (x: number, y: (part: SpectrumPart) => number | null): void => {
    xs.push(x);
    for (const [index, part] of parts.entries()) ys[index]?.push(y(part));
  };
  for (const { x, spectra } of slots) {
    const length = spectra ? valuesOf(spectra.latest, panel).length : 0;
    const stride = panel === "phase" ? Math.ceil((length * slots.length) / MOST_DOTS) : 1;
    for (let point = 0; spectra && point < length; point += stride) {
      add(x + 0.9 * ((point + 0.5) / length - 0.5), (part) => valuesOf(spectra[part], panel)[point] ?? null);
    }
    if (isSpectrum(panel) || !spectra) add(x + 0.5, () => null);
  }
  return [xs, ...ys];
}
