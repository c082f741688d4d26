import type { BaselineFringe, Curve } from "../fringe/types.js";
import type { PlotAxis } from "./layout.js";
import { COLOURS, drawSheet, type Panel, type Trace } from "./svg.js";
import { formatMeasured } from "./words.js";

export type FringePanel = "delay" | "rate" | "amplitude" | "phase" | "time";

export interface FringePlotOptions {
  readonly title?: string | undefined;
  /** Which plots each row has, in order. By default all. */
  readonly panels?: readonly FringePanel[] | undefined;
}

type Line = Omit<Trace, "colour">;

/** One kind of plot. */
interface Column {
  readonly xLabel: string;
  readonly yLabel: string;
  /** Phases are dots from −180 to 180; all else is a line from 0 to the highest value. */
  readonly phase?: boolean;
  readonly traces: (fringe: BaselineFringe) => readonly Line[];
  /** Where to put a mark on the x axis. */
  readonly mark?: (fringe: BaselineFringe) => number | undefined;
}

function traceOf(curve: Curve | undefined): Line[] {
  if (!curve) return [];
  const step = (curve.to - curve.from) / Math.max(1, curve.values.length - 1);
  return [{ x: curve.values.map((_, point) => curve.from + point * step), y: curve.values }];
}

/** Band n runs from n to n + 1. */
function sideBySide(fringe: BaselineFringe, part: "amplitude" | "phase"): Line[] {
  return (fringe.curves?.spectra ?? []).map(({ [part]: y }, band) => ({
    x: y.map((_, point) => band + (point + 0.5) / y.length),
    y,
  }));
}

const COLUMNS: Record<FringePanel, Column> = {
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

function axisOver(label: string, lists: readonly (readonly (number | null)[])[]): PlotAxis {
  const values = lists.flat().filter((value): value is number => Number.isFinite(value));
  const min = values.reduce((least, value) => Math.min(least, value), values[0] ?? 0);
  const max = values.reduce((most, value) => Math.max(most, value), min);
  const margin = max > min ? 0 : Math.abs(min) / 2 || 1;
  return { label, min: min - margin, max: max + margin };
}

/** Gives each fringe's plot of one kind, with axes that hold those of all. */
function panelMaker(column: Column, fringes: readonly BaselineFringe[]): (fringe: BaselineFringe) => Panel {
  const lines = new Map(fringes.map((fringe) => [fringe, column.traces(fringe)]));
  const every = [...lines.values()].flat();
  const x = axisOver(
    column.xLabel,
    every.map((line) => line.x),
  );
  const { label, max } = axisOver(column.yLabel, [[0], ...every.map((line) => line.y)]);
  const y = column.phase ? { label, min: -180, max: 180 } : { label, min: 0, max: 1.08 * max };
  return (fringe) => ({
    ...{ x, y, dots: column.phase ?? false, mark: column.mark?.(fringe) },
    traces: (lines.get(fringe) ?? []).map((line, index) => ({
      ...line,
      colour: fringe.detected ? (index % 2 ? COLOURS.other : COLOURS.line) : COLOURS.faint,
    })),
  });
}

function describe(fringe: BaselineFringe): string {
  const { detected, delayNs, delayErrorNs, ratePsPerS, rateErrorPsPerS, snr, scan } = fringe;
  const rate = rateErrorPsPerS === null ? "" : `, rate ${formatMeasured(ratePsPerS, rateErrorPsPerS)} ps/s`;
  const found = `delay ${formatMeasured(delayNs, delayErrorNs)} ns${rate}, S/N ${snr.toFixed(1)}`;
  return (detected ? found : "no fringe") + (scan.name && ` (${scan.name}, ${scan.source})`);
}

/** An SVG document with a row of plots for each fringe, which must have been searched with `curves`. */
export function plotFringes(
  fringes: readonly BaselineFringe[],
  { title = "Fringes", panels }: FringePlotOptions = {},
): string {
  const columns = panels?.map((panel) => COLUMNS[panel]) ?? Object.values(COLUMNS);
  const makers = columns.map((column) => panelMaker(column, fringes));
  const rows = fringes.map((fringe) => ({
    name: fringe.stations.join("-"),
    notes: [{ text: describe(fringe) }],
    panels: makers.map((make) => make(fringe)),
  }));
  return drawSheet(title, rows);
}
