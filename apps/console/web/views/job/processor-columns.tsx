import type { Layout } from "@difx/host/core";
import type { AllocationNode, ExplainedAllocation } from "@difx/jobs/core";
import { Checkbox, NumberInput } from "@mantine/core";
import { Check } from "lucide-react";
import type { Column } from "../../ui/columns.js";
import { StateBadge } from "../../ui/tones.js";
import styles from "./job.module.css";
import { sentence } from "./words.js";

export interface ProcessorRow {
  readonly name: string;
  /** A job's own .machines may put several ranks on a node, and each has a row. */
  readonly key: string;
  readonly node: ExplainedAllocation["nodes"][number] | undefined;
  /** Absent if it is not ticked. */
  readonly threads: number | undefined;
  /** The threads that it gets when it is ticked. */
  readonly usual: number;
  readonly responds: boolean | undefined;
  readonly why: string;
  /** `undefined` unticks it. */
  readonly set: ((threads: number | undefined) => void) | undefined;
}

export function isRecorder({ kind = "processor" }: AllocationNode): boolean {
  return kind !== "processor";
}

function usualThreads(
  { name, freeThreads }: ExplainedAllocation["nodes"][number],
  { layout }: ExplainedAllocation,
): number {
  return layout.processors.find(({ node }) => node === name)?.threads ?? Math.max(1, freeThreads);
}

/** Every node in name order with the recorders last, and then any that only the layout names. */
export function processorRows(
  byRules: ExplainedAllocation,
  layout: Layout,
  tested: ReadonlyMap<string, boolean>,
  onChange: ((layout: Layout) => void) | undefined,
): ProcessorRow[] {
  const { processors } = layout;
  const nodes = new Map(
    byRules.nodes
      .toSorted((a, b) => Number(isRecorder(a)) - Number(isRecorder(b)))
      .map((node) => [node.name, node]),
  );
  const usual = new Set(byRules.layout.processors.map(({ node }) => node));
  return [...new Set([...nodes.keys(), ...processors.map(({ node }) => node)])].flatMap((name) => {
    const node = nodes.get(name);
    const ranks = processors.flatMap((each, rank) => (each.node === name ? rank : []));
    const verdict = `The rules would ${usual.has(name) ? "use it" : "pass it over"}: ${node?.reason}`;
    const why = !node
      ? "It is not a known node"
      : usual.has(name) === ranks.length > 0
        ? sentence(node.reason)
        : verdict;
    return (ranks.length > 0 ? ranks : [processors.length]).map((rank, index): ProcessorRow => {
      const set = (threads: number | undefined): void => {
        const changed = threads === undefined ? [] : [{ node: name, threads }];
        onChange?.({ ...layout, processors: processors.toSpliced(rank, 1, ...changed) });
      };
      return {
        name,
        key: `${name} ${index}`,
        node,
        threads: processors[rank]?.threads,
        usual: node ? usualThreads(node, byRules) : 1,
        responds: tested.get(name),
        why,
        set: onChange && set,
      };
    });
  });
}

export const PROCESSOR_COLUMNS: readonly Column<ProcessorRow>[] = [
  {
    id: "use",
    title: "Use",
    width: 48,
    cell: ({ name, threads, usual, set }) =>
      !set ? (
        threads !== undefined && <Check size={15} role="img" aria-label="Used" />
      ) : (
        <Checkbox
          aria-label={`Process on ${name}`}
          tabIndex={-1}
          checked={threads !== undefined}
          onChange={({ target }) => set(target.checked ? usual : undefined)}
        />
      ),
  },
  { id: "node", title: "Node", width: 140, cell: ({ name }) => name },
  {
    id: "threads",
    title: "Threads",
    width: 84,
    figures: true,
    cell: ({ name, threads, set }) =>
      threads === undefined || !set ? (
        threads
      ) : (
        <NumberInput
          aria-label={`Threads on ${name}`}
          classNames={{ input: styles.threads }}
          tabIndex={-1}
          value={threads}
          min={0}
          max={65_536}
          clampBehavior="strict"
          allowDecimal={false}
          allowNegative={false}
          hideControls
          onChange={(value) => set(Number(value))}
        />
      ),
  },
  { id: "cores", title: "Cores", width: 64, figures: true, cell: ({ node }) => node?.cores || undefined },
  { id: "cpu", title: "CPU %", width: 72, figures: true, cell: ({ node }) => node?.cpuPercent?.toFixed(0) },
  {
    id: "test",
    title: "MPI test",
    width: 144,
    cell: ({ responds }) =>
      responds === undefined ? (
        <span className={styles.why}>Not tested</span>
      ) : (
        <StateBadge tone={responds ? "green" : "red"}>{responds ? "Responds" : "No response"}</StateBadge>
      ),
  },
  {
    id: "why",
    title: "Why",
    width: 240,
    grows: true,
    cell: ({ why }) => (
      <span className={styles.why} title={why}>
        {why}
      </span>
    ),
  },
];
