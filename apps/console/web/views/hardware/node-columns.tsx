import { type NodeState, type RankDiagnostics, sameNode, whyUnusable } from "@difx/cluster/core";
import { isEndState, isWaiting } from "@difx/jobs/core";
import type { ServiceState } from "@difx/scheduler/core";
import { formatUtc } from "@difx/time";
import type { ReactNode } from "react";
import { useLive } from "../../live/state.js";
import type { Column } from "../../ui/columns.js";
import { formatBytes } from "../../ui/format.js";
import { KIND_NAMES, SlotsCell } from "./module-cells.js";
import { LoadCell, NodeBadge, NodeLight, NodeLink } from "./node-cells.js";

type NodeColumn = Column<NodeState>;
type Cell = NodeColumn["cell"];

const threadsByJobs = new WeakMap<
  ServiceState["jobs"],
  { readonly node: string; readonly threads?: number }[]
>();

/** The threads that the service's own running jobs have on a node. */
function threadsOn(jobs: ServiceState["jobs"], name: string): number {
  const used =
    threadsByJobs.get(jobs) ??
    [...jobs.values()].flatMap(({ state, layout }) =>
      isEndState(state) || isWaiting(state) ? [] : (layout?.processors ?? []),
    );
  threadsByJobs.set(jobs, used);
  return used.reduce((sum, { node, threads = 0 }) => sum + (sameNode(node, name) ? threads : 0), 0);
}

function Threads({ node: { hostName, cores, listing } }: { readonly node: NodeState }): ReactNode {
  const used = useLive(({ jobs }) => threadsOn(jobs, hostName));
  const most = listing?.threads ?? (cores ? Math.max(1, cores - 1) : undefined);
  return most === undefined ? used : `${used} of ${most}`;
}

type Measure = Exclude<keyof RankDiagnostics, "job">;

/** A measure of each of the node's ranks that has reported it. */
function measures({ diagnostics }: NodeState, name: Measure): number[] {
  return diagnostics.flatMap((rank) => rank[name] ?? []);
}

function total(name: Measure, format: (sum: number, node: NodeState) => string = String): Cell {
  return (node) => {
    const values = measures(node, name);
    return (
      values.length > 0 &&
      format(
        values.reduce((sum, value) => sum + value),
        node,
      )
    );
  };
}

function figure(id: string, title: string, width: number, cell: Cell): NodeColumn {
  return { id, title, width, cell, figures: true };
}

function optional(...columns: NodeColumn[]): NodeColumn[] {
  return columns.map((column) => ({ ...column, shown: "optional" }));
}

const FIRST: NodeColumn[] = [
  { id: "light", title: "Activity", width: 30, shown: "always", cell: (node) => <NodeLight node={node} /> },
  {
    id: "name",
    title: "Name",
    width: 120,
    grows: true,
    shown: "always",
    cell: (node) => <NodeLink node={node} />,
  },
  { id: "state", title: "State", width: 134, cell: (node) => <NodeBadge node={node} /> },
];

/** A silent node's last rate says nothing of what it does now. */
function rate(name: "receiveMbps" | "transmitMbps"): Cell {
  return ({ load, liveness }) => liveness !== "silent" && load?.[name].toFixed(1);
}

function loads(plot: number): NodeColumn[] {
  return [
    {
      id: "cpu",
      title: "CPU",
      width: plot + 54,
      cell: (node) => <LoadCell node={node} of="cpu" width={plot} />,
    },
    {
      id: "memory",
      title: "Memory",
      width: plot + 54,
      cell: (node) => <LoadCell node={node} of="memory" width={plot} />,
    },
    figure("receive", "In, Mb/s", 80, rate("receiveMbps")),
    figure("transmit", "Out, Mb/s", 90, rate("transmitMbps")),
    { id: "job", title: "Job", width: plot + 56, grows: true, cell: ({ jobs }) => jobs.join(", ") },
  ];
}

/** What a node's own page lists too. */
export const DETAILS: readonly NodeColumn[] = optional(
  {
    id: "kind",
    title: "Type",
    width: 170,
    cell: ({ kind, added }) => KIND_NAMES[kind] + (added ? ", added by hand" : ""),
  },
  figure("cores", "Cores", 64, ({ cores }) => cores),
  figure("threads", "Threads used", 110, (node) => <Threads node={node} />),
  {
    id: "enabled",
    title: "Used by jobs",
    width: 120,
    cell: (node) => (whyUnusable(node) ? `No: ${whyUnusable(node)}` : "Yes"),
  },
  figure("cpuLoad", "Load average", 110, ({ load }) => load?.cpuLoad.toFixed(2)),
  figure("usedMemory", "Memory used", 112, ({ load }) => load && formatBytes(load.usedMemory * 1024)),
  figure("totalMemory", "Total memory", 112, ({ load }) => load && formatBytes(load.totalMemory * 1024)),
  { id: "heard", title: "Last heard", width: 160, cell: ({ heardAt }) => heardAt && formatUtc(heardAt) },
  figure("consumed", "Data consumed", 124, total("bytesConsumed", formatBytes)),
  figure(
    "rate",
    "Input rate",
    100,
    total("bytesPerSecond", (sum) => `${formatBytes(sum)}/s`),
  ),
  figure(
    "buffers",
    "Buffers in use",
    114,
    total("bufferActive", (sum, node) => `${sum} of ${total("bufferElements")(node)}`),
  ),
  figure(
    "time",
    "Processing time",
    128,
    total(
      "processingMicroseconds",
      (sum, node) => `${(sum / measures(node, "processingMicroseconds").length / 1000).toFixed(1)} ms`,
    ),
  ),
  figure("lost", "Subints lost", 104, total("subintsLost")),
);

export const UNIT_DETAILS: readonly NodeColumn[] = optional(
  { id: "bank", title: "Active bank", width: 100, cell: ({ activity }) => activity?.activeBank },
  {
    id: "word",
    title: "Status word",
    width: 110,
    cell: ({ activity }) =>
      activity?.statusWord !== undefined && `0x${activity.statusWord.toString(16).padStart(8, "0")}`,
  },
  figure("position", "Position", 140, ({ activity }) => activity?.position.toLocaleString("en")),
  figure("play", "Play rate, Mb/s", 124, ({ activity }) => activity?.playRate.toFixed(1)),
  figure("mjd", "Data MJD", 120, ({ activity }) =>
    activity?.dataMjd ? activity.dataMjd.toFixed(6) : undefined,
  ),
  {
    id: "since",
    title: "State since",
    width: 160,
    cell: ({ stateSince }) => stateSince && formatUtc(stateSince),
  },
);

export const PROCESSOR_COLUMNS: readonly NodeColumn[] = [...FIRST, ...loads(150), ...DETAILS];

export const RECORDER_COLUMNS: readonly NodeColumn[] = [
  ...FIRST,
  { id: "modules", title: "Modules", width: 242, grows: true, cell: (node) => <SlotsCell node={node} /> },
  figure("scan", "Scan", 56, ({ activity }) => activity?.scanNumber || undefined),
  {
    id: "scanName",
    title: "Scan name",
    width: 104,
    grows: true,
    cell: ({ activity }) => activity?.scanName.replace(/^none$/i, ""),
  },
  ...loads(44),
  ...UNIT_DETAILS,
  ...DETAILS,
];
