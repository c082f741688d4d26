import "uplot/dist/uPlot.min.css";
import { useComputedColorScheme } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { type ReactNode, useEffect, useState } from "react";
import uPlot from "uplot";
import type { Tone } from "./tones.js";

export interface PlotSeries {
  readonly label: string;
  /** A tone, or any CSS colour. */
  readonly colour?: Tone | (string & {});
  /** Dots in place of a line. A number is their size in pixels. */
  readonly dots?: boolean | number;
  readonly dashed?: boolean;
}

/** An end that is not given follows the data. */
interface Axis {
  readonly label?: string;
  readonly min?: number;
  readonly max?: number;
}

export interface PlotProps {
  /** What it shows, for screen readers. */
  readonly label: string;
  /** The x values, and then the y values of each series. */
  readonly data: uPlot.AlignedData;
  readonly series: readonly PlotSeries[];
  /** With `time`, x is in seconds since 1970, and is shown in UTC. With `whole`, only whole numbers are marked. */
  readonly x?: Axis & { readonly time?: boolean; readonly whole?: boolean | undefined };
  readonly y?: Axis;
  readonly height?: number;
  readonly legend?: boolean;
}

const COLOURS = ["blue", "orange", "green", "red", "yellow", "grey"];
const WHOLE = [1, 10, 100, 1e3, 1e4, 1e5].flatMap((unit) => [unit, 2 * unit, 5 * unit]);
const CLOCK = [
  [60, "{HH}:{mm}"],
  [0, "{HH}:{mm}:{ss}"],
].map((row) => [...row, ...Array(6).fill(null), 1]);

type Shape = Omit<PlotProps, "label" | "data">;

function optionsOf(
  { series, x = {}, y = {}, height = 180, legend = series.length > 1 }: Shape,
  width: number,
): uPlot.Options {
  const colour = (name: string): string =>
    getComputedStyle(document.body).getPropertyValue(`--${name}`) || name;
  const lines = { stroke: colour("line"), width: 1 };
  const axis = {
    stroke: colour("grey"),
    grid: lines,
    ticks: lines,
    labelFont: "12px system-ui",
    labelSize: 18,
  };
  return {
    width,
    height,
    legend: { show: legend },
    cursor: { drag: { x: false }, y: false },
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    scales: {
      x: {
        time: x.time ?? false,
        ...((x.min ?? x.max) !== undefined && { range: (_, least, most) => [x.min ?? least, x.max ?? most] }),
      },
      y: {
        range: (_, least, most) => {
          const [low, high] = uPlot.rangeNum(y.min ?? least ?? 0, y.max ?? most ?? 1, 0.1, true);
          return [y.min ?? low, y.max ?? high];
        },
      },
    },
    axes: [
      {
        ...axis,
        label: x.label,
        size: 30,
        space: width < 300 ? 44 : 50,
        ...(x.time && { values: CLOCK, space: 80 }),
        ...(x.whole && { incrs: WHOLE, space: width < 300 ? 36 : 50 }),
      },
      { ...axis, label: y.label, size: 54, space: 28 },
    ],
    series: [
      { label: x.label ?? (x.time ? "UTC" : "x"), ...(x.time && { value: "{HH}:{mm}:{ss}" }) },
      ...series.map(({ label, dots, dashed, ...own }, index): uPlot.Series => {
        const stroke = colour(own.colour ?? COLOURS[index % COLOURS.length] ?? "");
        const points = { show: Boolean(dots), size: typeof dots === "number" ? dots : 3, fill: stroke };
        return {
          label,
          stroke,
          points,
          width: 1.5,
          dash: dashed ? [5, 4] : undefined,
          ...(dots && { paths: () => null }),
        };
      }),
    ],
  };
}

/** A plot with axes, as wide as its place. */
export function Plot({ label, data, ...shape }: PlotProps): ReactNode {
  const { ref, width } = useElementSize<HTMLDivElement>();
  const [plot, setPlot] = useState<uPlot>();
  // A canvas takes its colours once, so it is made again for another theme.
  const key = JSON.stringify({ ...shape, theme: useComputedColorScheme() });
  const [place, setPlace] = useState<HTMLDivElement | null>(null);
  useEffect(() => {
    if (!place || width === 0) return undefined;
    const made = new uPlot(optionsOf(JSON.parse(key), width), [[]], place);
    setPlot(made);
    return () => made.destroy();
  }, [key, width, place]);
  useEffect(() => {
    if (plot?.series.length === data.length) plot.setData(data);
  }, [plot, data]);
  return (
    <div
      ref={ref}
      role="img"
      aria-label={label}
      style={{ minHeight: shape.height ?? 180, minWidth: 0, overflow: "hidden" }}
    >
      <div ref={setPlace} />
    </div>
  );
}
