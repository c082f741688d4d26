import type { SpectrumView } from "../fringe/spectrum.js";
import type { BaselineFringe, Curve } from "../fringe/types.js";
import { type Column, drawSheet, type Trace } from "./svg.js";

export interface PlotOptions<Panel extends string> {
  readonly title?: string | undefined;
  /** Which plots each row has, in order. By default all. */
  readonly panels?: readonly Panel[] | undefined;
}

export type FringePanel = "delay" | "rate" | "amplitude" | "phase" | "time";
export type SpectrumPanel = "amplitude" | "phase" | "lag";

/** One row of {@link plotSpectra}. */
export interface LabelledSpectrum {
  readonly label: string;
  readonly view: SpectrumView;
}

function traceOf(curve: Curve | undefined): Trace[] {
  if (!curve) return [];
  const step = (curve.to - curve.from) / Math.max(1, curve.values.length - 1);
  return [{ x: curve.values.map((_, point) => curve.from + point * step), y: curve.values }];
}

/** Band n runs from n to n + 1. */
function sideBySide(fringe: BaselineFringe, part: "amplitude" | "phase"): Trace[] {
  return (fringe.curves?.spectra ?? []).map(({ [part]: y }, band) => ({
    x: y.map((_, point) => band + (point + 0.5) / y.length),
    y,
  }));
}

const FRINGE_PANELS: Record<FringePanel, Column<BaselineFringe>> = {
  delay: {
    xLabel: "Delay (ns)",
    yLabel: "S/N",
    traces: ({ curves }) => traceOf(curves?.delay),
    mark: ({ detected, delayNs }) => (detected ? delayNs : undefined),
  },
  rate: {
    xLabel: "Rate (ps/s)",
    yLabel: "S/N",
    traces: ({ curves }) => traceOf(curves?.rate),
    mark: ({ detected, ratePsPerS }) => (detected ? ratePsPerS : undefined),
  },
  amplitude: {
    xLabel: "Channels, band by band",
    yLabel: "Amplitude",
    traces: (row) => sideBySide(row, "amplitude"),
  },
  phase: {
    xLabel: "Channels, band by band",
    yLabel: "Phase (°)",
    phase: true,
    traces: (row) => sideBySide(row, "phase"),
  },
  time: {
    xLabel: "Time (s)",
    yLabel: "Phase (°)",
    phase: true,
    traces: ({ curves }) => (curves ? [{ x: curves.time.seconds, y: curves.time.phase }] : []),
  },
};

const byChannel = (y: readonly number[]): Trace[] => [{ x: [...y.keys()], y }];

const SPECTRUM_PANELS: Record<SpectrumPanel, Column<LabelledSpectrum>> = {
  amplitude: { xLabel: "Channel", yLabel: "Amplitude", traces: ({ view }) => byChannel(view.amplitude) },
  phase: { xLabel: "Channel", yLabel: "Phase (°)", phase: true, traces: ({ view }) => byChannel(view.phase) },
  lag: {
    xLabel: "Delay (ns)",
    yLabel: "Amplitude",
    traces: ({ view: { lags, lagStepNs } }) => [
      { x: lags.map((_, lag) => (lag - lags.length / 2) * lagStepNs), y: lags },
    ],
    mark: ({ view }) => view.delayNs,
  },
};

function columnsOf<Panel extends string, Row>(
  all: Record<Panel, Column<Row>>,
  panels: readonly Panel[] | undefined,
): Column<Row>[] {
  return panels ? panels.map((panel) => all[panel]) : Object.values(all);
}

/** An SVG document with a row of plots for each fringe, which must have been searched with `curves`. */
export function plotFringes(
  fringes: readonly BaselineFringe[],
  { title = "Fringes", panels }: PlotOptions<FringePanel> = {},
): string {
  return drawSheet(title, fringes, columnsOf(FRINGE_PANELS, panels), (fringe) => {
    const { detected, delayNs, delayErrorNs, ratePsPerS, rateErrorPsPerS, snr, scan } = fringe;
    const rate =
      rateErrorPsPerS === null ? "" : `, rate ${ratePsPerS.toFixed(2)} ± ${rateErrorPsPerS.toFixed(2)} ps/s`;
    const found = detected
      ? `delay ${delayNs.toFixed(1)} ± ${delayErrorNs.toFixed(1)} ns${rate}, S/N ${snr.toFixed(1)}`
      : "no fringe";
    const where = scan.name && ` (${scan.name}, ${scan.source})`;
    return { name: fringe.stations.join("-"), detail: found + where, faint: !detected };
  });
}

/** An SVG document with a row of plots for each spectrum. */
export function plotSpectra(
  spectra: readonly LabelledSpectrum[],
  { title = "Spectra", panels }: PlotOptions<SpectrumPanel> = {},
): string {
  return drawSheet(title, spectra, columnsOf(SPECTRUM_PANELS, panels), ({ label, view }) => ({
    name: label,
    detail: `delay ${view.delayNs.toFixed(1)} ns, S/N ${view.snr.toFixed(1)}`,
  }));
}
