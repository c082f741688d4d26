import type { SpectrumPanel } from "@difx/visibilities";
import { Checkbox, Divider, Group, SegmentedControl } from "@mantine/core";
import type { ReactNode } from "react";

/** What is drawn. The data are kept whatever is hidden. */
export interface Shown {
  readonly periods: "all" | "latest" | "none";
  /** The summary in time, and that across the chosen bands. */
  readonly mean: boolean;
  readonly channelSummary: boolean;
  readonly panels: readonly SpectrumPanel[];
}

export const PANELS: Readonly<Record<SpectrumPanel, string>> = {
  amplitude: "Amplitude",
  phase: "Phase",
  lag: "Lag",
  delay: "Delay",
  snr: "S/N",
};
const ALL_PANELS = Object.keys(PANELS) as SpectrumPanel[];
export const USUALLY_SHOWN: Shown = {
  periods: "latest",
  mean: true,
  channelSummary: false,
  panels: ALL_PANELS,
};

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
  const toggled = (panel: SpectrumPanel): SpectrumPanel[] =>
    ALL_PANELS.filter((each) => shown.panels.includes(each) !== (each === panel));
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
      {box("Channel summary", shown.channelSummary, { channelSummary: !shown.channelSummary })}
      <Divider orientation="vertical" />
      {ALL_PANELS.map((panel) =>
        box(PANELS[panel], shown.panels.includes(panel), { panels: toggled(panel) }),
      )}
    </Group>
  );
}
