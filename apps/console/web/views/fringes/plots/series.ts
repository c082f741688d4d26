import type { FringePeriod } from "@difx/scheduler/core";
import type { SpectrumPanel, SpectrumView } from "@difx/visibilities";

// Lays spectra out as the series of a plot.

export type Kind = SpectrumPanel | "delay" | "snr";
export type Part = "latest" | "mean";
/** One product in one period, and its mean up to then. */
export type Spectra = FringePeriod["products"][number];
/** A place along the x axis. A product has no spectra in a period in which its weight was 0. */
export type Slot = { readonly x: number; readonly spectra: Spectra | undefined };
export type Series = [x: number[], ...y: (number | null)[][]];
export type Limits = Readonly<Record<Kind, { readonly min: number; readonly max: number }>>;

/** More dots than this would hide one another, and be slow to draw. */
const MOST_DOTS = 1500;

export const isSpectrum = (kind: Kind): kind is SpectrumPanel => kind !== "delay" && kind !== "snr";

function valuesOf(view: SpectrumView, kind: Kind): readonly number[] {
  if (kind === "delay") return [view.delayNs];
  return kind === "snr" ? [view.snr] : view[kind === "lag" ? "lags" : kind];
}

/** Against channel or delay. `channels` is how many there were before the spectrum was thinned. */
export function oneSpectrum(
  spectra: Spectra | undefined,
  kind: SpectrumPanel,
  parts: readonly Part[],
  channels: number,
): Series {
  if (!spectra) return [[], ...parts.map(() => [])];
  const { length } = valuesOf(spectra.latest, kind);
  const xOf = (point: number): number =>
    kind === "lag"
      ? (point - length / 2) * spectra.latest.lagStepNs
      : Math.round((point * channels) / length);
  return [
    Array.from({ length }, (_, point) => xOf(point)),
    ...parts.map((part) => [...valuesOf(spectra[part], kind)]),
  ];
}

/** Each slot's spectrum is a unit wide and centred on its x, with a gap before the next. A delay or S/N is one point. */
export function sideBySide(slots: readonly Slot[], kind: Kind, parts: readonly Part[]): Series {
  const xs: number[] = [];
  const ys = parts.map((): (number | null)[] => []);
  const add = (x: number, y: (part: Part) => number | null): void => {
    xs.push(x);
    for (const [index, part] of parts.entries()) ys[index]?.push(y(part));
  };
  for (const { x, spectra } of slots) {
    const length = spectra ? valuesOf(spectra.latest, kind).length : 0;
    const stride = kind === "phase" ? Math.ceil((length * slots.length) / MOST_DOTS) : 1;
    for (let point = 0; spectra && point < length; point += stride) {
      add(x + 0.9 * ((point + 0.5) / length - 0.5), (part) => valuesOf(spectra[part], kind)[point] ?? null);
    }
    if (isSpectrum(kind) || !spectra) add(x + 0.5, () => null);
  }
  return [xs, ...ys];
}

/** The next of a few round numbers, so that an axis seldom changes while the data come. */
function roundUp(value: number): number {
  if (!(value > 0)) return 1;
  const unit = 10 ** Math.floor(Math.log10(value));
  return unit * ([1.5, 2, 3, 5, 7].find((step) => step * unit >= value) ?? 10);
}

/** One range for all plots of a kind, in every period that is kept. */
export function limitsOf(periods: readonly FringePeriod[], parts: readonly Part[]): Limits {
  const views = periods.flatMap(({ products }) =>
    products.flatMap((spectra) => parts.map((part) => spectra[part])),
  );
  const most = (of: (view: SpectrumView) => number): number =>
    roundUp(views.reduce((high, view) => Math.max(high, of(view)), 0));
  const reach = most(({ delayNs }) => Math.abs(delayNs));
  return {
    amplitude: { min: 0, max: most(({ amplitude }) => Math.max(...amplitude)) },
    phase: { min: -180, max: 180 },
    lag: { min: 0, max: most(({ lags, peakLag }) => lags[peakLag] ?? 0) },
    delay: { min: -reach, max: reach },
    snr: { min: 0, max: most(({ snr }) => snr) },
  };
}
