import { gapsOf, replaceGap, type StationGap, spanOf, type TimeLimits, type TimeSpan } from "@difx/jobs/core";
import { compareNames } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { ActionIcon, Button, Group, SegmentedControl, Text } from "@mantine/core";
import { X, ZoomIn, ZoomOut } from "lucide-react";
import { type ReactNode, useId, useMemo, useState } from "react";
import { Card } from "../../../ui/layout.js";
import { Empty } from "../../../ui/states.js";
import type { Editing } from "../editing.js";
import styles from "../experiment.module.css";
import { TimeField } from "../fields.js";
import { act } from "../session.js";
import type { Tool } from "./actions.js";
import { lanesOf, reframe } from "./geometry.js";
import { Timeline } from "./timeline.js";

const TOOLS: { value: Tool; label: string }[] = [
  { value: "toggle", label: "Toggle" },
  { value: "stop", label: "Stop mark" },
  { value: "go", label: "Go mark" },
];

function Gaps({ gaps }: { readonly gaps: readonly StationGap[] }): ReactNode {
  const change = (gap: StationGap, marks: TimeLimits): void => act((draft) => replaceGap(draft, gap, marks));
  const sorted = gaps.toSorted(
    (a, b) => compareNames(a.station, b.station) || (a.fromMjd ?? 0) - (b.fromMjd ?? 0),
  );
  const rows = sorted.map((gap, key) => ({ gap, key }));
  return (
    <ul className={styles.gaps} aria-label="Stop and go marks">
      {rows.map(({ gap, key }) => (
        <li key={key}>
          <b>{gap.station}</b> stops at
          <TimeField
            aria-label={`${gap.station} stops at`}
            placeholder="the beginning"
            value={gap.fromMjd}
            onChange={(fromMjd) => change(gap, { ...gap, fromMjd })}
          />
          and goes at
          <TimeField
            aria-label={`${gap.station} goes at`}
            placeholder="no time"
            value={gap.toMjd}
            onChange={(toMjd) => change(gap, { ...gap, toMjd })}
          />
          <ActionIcon aria-label={`Remove these marks of ${gap.station}`} onClick={() => change(gap, {})}>
            <X size={15} />
          </ActionIcon>
        </li>
      ))}
    </ul>
  );
}

export function TimelineStep({ editing: { draft, view } }: { readonly editing: Editing }): ReactNode {
  const [tool, setTool] = useState<Tool>("toggle");
  const [zoomed, setZoomed] = useState<TimeSpan>();
  const help = useId();
  const lanes = useMemo(() => lanesOf(view), [view]);
  const gaps = useMemo(() => gapsOf(draft), [draft]);
  const whole = useMemo(() => {
    const span = spanOf(view.scans);
    const margin = span ? Math.max(1 / SECONDS_PER_DAY, (span.stopMjd - span.startMjd) / 200) : 0;
    return span && { startMjd: span.startMjd - margin, stopMjd: span.stopMjd + margin };
  }, [view]);
  if (!whole)
    return <Empty title="The schedule has no scan with a time">Mend its text, or load another.</Empty>;
  const onWindow = (change: (old: TimeSpan) => TimeSpan): void => setZoomed((old) => change(old ?? whole));
  const zoom = (factor: number) => () =>
    onWindow((old) => reframe(old, whole, { factor, aboutMjd: (old.startMjd + old.stopMjd) / 2 }));
  const legend = (
    <Group gap="sm" ml="xs" className={styles.legend}>
      <span data-state="used">Used</span>
      <span data-state="unused">Scan unused</span>
      <span data-state="dropped">Station dropped</span>
    </Group>
  );
  const actions = (
    <>
      <SegmentedControl
        aria-label="What a click does"
        transitionDuration={0}
        data={TOOLS}
        value={tool}
        onChange={(value) => setTool(value as Tool)}
      />
      <ActionIcon aria-label="Zoom in" onClick={zoom(0.5)}>
        <ZoomIn size={16} />
      </ActionIcon>
      <ActionIcon aria-label="Zoom out" onClick={zoom(2)}>
        <ZoomOut size={16} />
      </ActionIcon>
      <Button variant="default" onClick={() => setZoomed(undefined)}>
        Show all
      </Button>
    </>
  );
  return (
    <div className={styles.column}>
      <Card title="Timeline" beside={legend} actions={actions} fills flush>
        <Timeline
          lanes={lanes}
          gaps={gaps}
          window={zoomed ? reframe(zoomed, whole, {}) : whole}
          whole={whole}
          onWindow={onWindow}
          tool={tool}
          describedBy={help}
        />
      </Card>
      {gaps.length > 0 && <Gaps gaps={gaps} />}
      <Text id={help} size="xs" c="dimmed">
        Scroll to zoom; drag to pan or move a mark. Keys: arrows move, Space toggles, S and G set a mark
        before the scan, + and − zoom, 0 shows all.
      </Text>
    </div>
  );
}
