import type { Layout } from "@difx/host/core";
import type { ExplainedAllocation } from "@difx/jobs/core";
import type { NodeTestAnswer } from "@difx/scheduler/core";
import { Button, NumberInput, Text } from "@mantine/core";
import { type KeyboardEvent, type ReactNode, useRef, useState } from "react";
import { api, attempt } from "../../live/api.js";
import { useColumns } from "../../ui/columns.js";
import { formatCount } from "../../ui/format.js";
import { Card } from "../../ui/layout.js";
import { useRemembered } from "../../ui/remembered.js";
import { Table } from "../../ui/table.js";
import { withoutIdle } from "./layouts.js";
import { isRecorder, PROCESSOR_COLUMNS, type ProcessorRow, processorRows } from "./processor-columns.js";

interface Props {
  readonly byRules: ExplainedAllocation;
  readonly layout: Layout;
  readonly onChange: ((layout: Layout) => void) | undefined;
}

const ROW = 32;
const MOST_ROWS = 14;

/** Space ticks the current row, and Enter goes to its threads. */
function onRowKey({ threads, usual, set }: ProcessorRow, event: KeyboardEvent): void {
  if (event.key === "Enter")
    event.currentTarget.querySelector<HTMLElement>("[data-current] [inputmode]")?.focus();
  if (event.key !== " ") return;
  event.preventDefault();
  set?.(threads === undefined ? usual : undefined);
}

export function ProcessorsCard({ byRules, layout, onChange }: Props): ReactNode {
  const columns = useColumns("job.processors", PROCESSOR_COLUMNS);
  const [tested, setTested] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [isTesting, setTesting] = useState(false);
  const [busyPercent, setBusyPercent] = useRemembered("job.busyPercent", 50);
  const rows = processorRows(byRules, layout, tested, onChange);
  const { processors } = withoutIdle(layout);
  const threads = processors.reduce((sum, each) => sum + each.threads, 0);
  // A test takes a while, and the choice may be changed meanwhile.
  const latest = useRef(layout);
  latest.current = layout;

  const untick = (names: readonly string[]): void => {
    const kept = latest.current.processors.filter(({ node }) => !names.includes(node));
    if (kept.length < latest.current.processors.length) onChange?.({ ...latest.current, processors: kept });
  };
  const selectAll = (): void => {
    const all = rows.filter(
      ({ node, threads }) => threads !== undefined || (node && !node.ignored && !isRecorder(node)),
    );
    onChange?.({
      ...layout,
      processors: all.map(({ name, threads, usual }) => ({ node: name, threads: threads ?? usual })),
    });
  };
  const test = async (): Promise<void> => {
    const nodes = rows.flatMap(({ name, node, threads }) =>
      node && (threads !== undefined || layout.datastreams.includes(name)) ? name : [],
    );
    setTesting(true);
    const { results = [] } =
      (await attempt("The nodes were not tested", () =>
        api.work<NodeTestAnswer>("/jobs/test-nodes", { nodes }),
      )) ?? {};
    setTesting(false);
    setTested((old) => new Map([...old, ...results.map(({ node, responds }) => [node, responds] as const)]));
    untick(results.flatMap(({ node, responds }) => (responds ? [] : node)));
  };
  const busy = byRules.nodes.flatMap(({ name, cpuPercent = 0 }) => (cpuPercent > busyPercent ? name : []));

  return (
    <Card
      title="Processors"
      flush
      beside={
        <Text size="xs" c="dimmed">
          {formatCount(threads, "thread")} on{" "}
          {formatCount(new Set(processors.map(({ node }) => node)).size, "node")}
        </Text>
      }
      actions={
        onChange && (
          <>
            <Button.Group>
              <Button variant="default" onClick={selectAll}>
                Select all
              </Button>
              <Button variant="default" onClick={() => onChange({ ...layout, processors: [] })}>
                Deselect all
              </Button>
            </Button.Group>
            <Button variant="default" onClick={() => untick(busy)}>
              Untick if busier than
            </Button>
            <NumberInput
              aria-label="CPU use above which a node is busy"
              w={58}
              suffix="%"
              min={0}
              max={100}
              clampBehavior="strict"
              allowDecimal={false}
              hideControls
              value={busyPercent}
              onChange={(value) => setBusyPercent(Number(value))}
            />
            <Button
              variant="default"
              title="Try mpirun on each chosen node, and untick the processors that fail"
              loading={isTesting}
              onClick={test}
            >
              Test nodes
            </Button>
          </>
        )
      }
    >
      <div style={{ height: (Math.min(rows.length, MOST_ROWS) + 1) * ROW + 4 }}>
        <Table
          label="Processors: Space ticks a node, and Enter goes to its threads"
          rows={rows}
          columns={columns}
          keyOf={({ key }) => key}
          rowHeight={ROW}
          onRowKey={onRowKey}
        />
      </div>
    </Card>
  );
}
