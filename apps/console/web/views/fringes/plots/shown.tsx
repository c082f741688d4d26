import { Checkbox, Divider, Group, SegmentedControl } from "@mantine/core";
import type { ReactNode } from "react";
import type { Kind } from "./series.js";

/** What is drawn. The data are kept whatever is hidden. */
export interface Shown {
  readonly periods: "all" | "latest" | "none";
  /** The summary in time, and that across the chosen bands. */
  readonly mean: boolean;
  readonly across: boolean;
  readonly kinds: readonly Kind[];
}

export const KINDS: Readonly<Record<Kind, string>> = {
  amplitude: "Amplitude",
  phase: "Phase",
  lag: "Lag",
  delay: "Delay",
  snr: "S/N",
};
const ALL_KINDS = Object.keys(KINDS) as Kind[];
export const USUALLY_SHOWN: Shown = { periods: "latest", mean: true, across: false, kinds: ALL_KINDS };

const PERIODS = [
  { value: "latest", label: "One period" },
  { value: "all", label: "All periods" },
  { value: "none", label: "No periods" },
];

export function ShownControls({
  shown,
  onChange,
}: {
  readonly shown: Shown;
  readonly onChange: (shown: Shown) => void;
}): ReactNode {
  const box = (label: string, checked: boolean, change: Partial<Shown>): ReactNode => (
    <Checkbox
      key={label}
      size="xs"
      label={label}
      checked={checked}
      onChange={() => onChange({ ...shown, ...change })}
    />
  );
  const toggled = (kind: Kind): Kind[] =>
    ALL_KINDS.filter((each) => shown.kinds.includes(each) !== (each === kind));
  return (
    <Group gap="sm">
      <SegmentedControl
        size="xs"
        aria-label="Periods"
        transitionDuration={0}
        data={PERIODS}
        value={shown.periods}
        onChange={(periods) => onChange({ ...shown, periods: periods as Shown["periods"] })}
      />
      {box("Mean of the scan", shown.mean, { mean: !shown.mean })}
      {box("Channel summary", shown.across, { across: !shown.across })}
      <Divider orientation="vertical" />
      {ALL_KINDS.map((kind) => box(KINDS[kind], shown.kinds.includes(kind), { kinds: toggled(kind) }))}
    </Group>
  );
}
