import type { SpectrumView } from "../fringe/spectrum.js";
import type { NamedProduct } from "../select.js";
import {
  isSpectrum,
  oneSpectrum,
  type PeriodSpectra,
  type SpectrumPanel,
  type SpectrumPart,
  sideBySide,
  valuesOf,
} from "./series.js";
import { formatProduct } from "./words.js";

/** One accumulation period of some products. */
export interface SpectraPeriod {
  readonly number: number;
  readonly products: readonly PeriodSpectra[];
}

/** What is drawn of some periods. */
export interface SpectraOptions {
  /** Which plots each row has, in order. By default all. */
  readonly panels?: readonly SpectrumPanel[] | undefined;
  /** The periods' own spectra: that of one, which is the default, or all up to it side by side. */
  readonly periods?: "latest" | "all" | "none" | undefined;
  /** The mean of the scan so far. By default it is drawn. */
  readonly mean?: boolean | undefined;
  /** A first row with the products side by side. By default there is none. */
  readonly channelSummary?: boolean | undefined;
  /** The `number` of the period to show; by default the last. The axes allow for every period. */
  readonly period?: number | undefined;
}

export interface PlotAxis {
  readonly label: string;
  readonly min: number;
  readonly max: number;
  /** It counts something, so only whole numbers are marked. */
  readonly whole?: boolean | undefined;
}

export interface SpectraPlot {
  readonly panel: SpectrumPanel;
  readonly x: PlotAxis;
  readonly y: PlotAxis;
  readonly dots: boolean;
  /** The x values, and then the y values of each of the row's `parts`. `null` breaks a line. */
  readonly points: [x: number[], ...y: (number | null)[][]];
}

/** One product's plots, or the channel summary, which has no `product`. */
export interface SpectraRow {
  readonly name: string;
  readonly product?: NamedProduct | undefined;
  /** Those of the period that is shown, if the product has any. */
  readonly spectra?: PeriodSpectra | undefined;
  readonly parts: readonly SpectrumPart[];
  /** They are worked out when asked for, so a row that is out of sight costs nothing. */
  plots(): SpectraPlot[];
}

const PANELS: readonly SpectrumPanel[] = ["amplitude", "phase", "lag", "delay", "snr"];

const highest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
const counted = (label: string, first: number, last: number): PlotAxis => ({
  ...{ label, whole: true },
  ...{ min: first - 0.5, max: last + 0.5 },
});

/** The next of a few round numbers, so that an axis seldom changes while the data come. */
function roundUp(value: number): number {
  if (!(value > 0)) return 1;
  const unit = 10 ** Math.floor(Math.log10(value));
  return unit * ([1.5, 2, 3, 5, 7].find((step) => step * unit >= value) ?? 10);
}

function yAxes(views: readonly SpectrumView[]): Record<SpectrumPanel, PlotAxis> {
  const most = (panel: SpectrumPanel): number =>
    roundUp(highest(views.map((view) => highest(valuesOf(view, panel)))));
  const reach = roundUp(highest(views.map(({ delayNs }) => Math.abs(delayNs))));
  return {
    amplitude: { label: "Amplitude", min: 0, max: most("amplitude") },
    phase: { label: "Phase (°)", min: -180, max: 180 },
    lag: { label: "Lag amplitude", min: 0, max: most("lag") },
    delay: { label: "Delay (ns)", min: -reach, max: reach },
    snr: { label: "S/N", min: 0, max: most("snr") },
  };
}

/**
 * A row of plots for each product, for `plotSpectra` or any other means of drawing. Plots of one kind have the same
 * axes, whatever the widths and channels of their bands.
 * @param periods - In order.
 */
export function layOutSpectra(
  products: readonly NamedProduct[],
  periods: readonly SpectraPeriod[],
  options: SpectraOptions = {},
): SpectraRow[] {
  const { panels = PANELS, periods: own = "latest", mean = true, period = Infinity } = options;
  const parts = (["latest", "mean"] as const).filter((part) => (part === "mean" ? mean : own !== "none"));
  const soFar = periods
    .filter(({ number }) => number <= period)
    .map(({ number, products: all }) => ({ number, of: new Map(all.map((each) => [each.product, each])) }));
  const shown = soFar.at(-1);
  if (!shown || parts.length === 0 || panels.length === 0) return [];

  const wanted = new Set(products.map(({ number }) => number));
  const views = periods
    .flatMap((each) => each.products.filter(({ product }) => wanted.has(product)))
    .flatMap((spectra) => parts.map((part) => spectra[part]));
  const y = yAxes(views);
  const reach = highest(views.map(({ lags, lagStepNs }) => (lags.length / 2) * lagStepNs)) || 1;
  const byLag = { label: "Delay (ns)", min: -reach, max: reach };
  const byChannel = counted("Channel", 0, highest(products.map(({ channels }) => channels)) - 1);
  const byPeriod = counted("Period", soFar[0]?.number ?? 0, shown.number);
  const byProduct = counted("Product", 1, products.length);

  const plot = (panel: SpectrumPanel, x: PlotAxis, points: SpectraPlot["points"]): SpectraPlot => ({
    ...{ panel, x, y: y[panel], points },
    dots: panel === "phase" || (!isSpectrum(panel) && (x === byProduct || soFar.length === 1)),
  });
  const rows = products.map((product): SpectraRow => {
    const spectra = shown.of.get(product.number);
    const plotOf = (panel: SpectrumPanel): SpectraPlot => {
      if (isSpectrum(panel) && own !== "all") {
        const points = oneSpectrum(spectra, panel, parts, product.channels);
        return plot(panel, panel === "lag" ? byLag : byChannel, points);
      }
      const slots = soFar.map(({ number, of }) => ({ x: number, spectra: of.get(product.number) }));
      return plot(panel, byPeriod, sideBySide(slots, panel, parts));
    };
    return { name: formatProduct(product), product, spectra, parts, plots: () => panels.map(plotOf) };
  });
  if (!options.channelSummary) return rows;
  const slots = rows.map(({ spectra }, index) => ({ x: index + 1, spectra }));
  const plots = (): SpectraPlot[] =>
    panels.map((panel) => plot(panel, byProduct, sideBySide(slots, panel, parts)));
  return [{ name: "Channel summary", parts, plots }, ...rows];
}
