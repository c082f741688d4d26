import type { ReactNode } from "react";
import type { Tone } from "./tones.js";

export interface SparklineProps {
  readonly label: string;
  /** From 0 to `max`, oldest first. */
  readonly values: readonly number[];
  readonly max: number;
  readonly tone?: Tone;
  readonly width?: number;
  readonly height?: number;
}

/** A plot the size of a word, for a table's cell. */
export function Sparkline({
  label,
  values,
  max,
  tone = "blue",
  width = 64,
  height = 18,
}: SparklineProps): ReactNode {
  const shown = values.length === 1 ? [...values, ...values] : values;
  const points = shown.map((value, index) => {
    const y = height - 1 - (height - 2) * Math.min(1, Math.max(0, value / max));
    return `${((width * index) / (shown.length - 1)).toFixed(1)},${y.toFixed(1)}`;
  });
  return (
    <svg
      width={width}
      height={height}
      role="img"
      aria-label={label}
      data-tone={tone}
      style={{ flex: "none", verticalAlign: "middle" }}
    >
      <polygon points={`0,${height} ${points.join(" ")} ${width},${height}`} fill="var(--tone-soft)" />
      <polyline points={points.join(" ")} fill="none" stroke="var(--tone)" strokeWidth={1.25} />
    </svg>
  );
}
