import type { Layout } from "@difx/host/core";
import { compareNames } from "@difx/text";
import { type AllocationRequest, allocate } from "../allocation/allocate.js";
import type { AllocationNode } from "../allocation/cluster.js";
import { Ledger } from "../allocation/ledger.js";
import { chooseProcessors, wantedCounts } from "../allocation/processors.js";
import { chooseSources } from "../allocation/sources.js";

/** What the rules choose for a job, and why. */
export interface ExplainedAllocation {
  /** With a `shortage` it is as far as the rules got, and a stream that has no node has an empty name. */
  readonly layout: Layout;
  readonly shortage?:
    | { readonly kind: "no-source" | "no-processor" | "busy"; readonly reason: string }
    | undefined;
  /** For each datastream: why it is on its node, or why it has none. */
  readonly sourceReasons: readonly string[];
  /** Every node, in name order, with why it processes or is passed over. */
  readonly nodes: readonly (AllocationNode & { readonly freeThreads: number; readonly reason: string })[];
  readonly warnings: readonly string[];
}

const threadsOf = (count: number): string => `${count} free thread${count === 1 ? "" : "s"}`;

/** Whether the rules' lists and patterns let a node process, as they show with nothing else in its way. */
function isAllowed(
  { name }: AllocationNode,
  { rules: { processorNodes, processorPatterns } }: Ledger,
): boolean {
  const alone = { origin: "heard", head: "", nodes: [{ name, cores: 2 }] } as const;
  const ledger = new Ledger(alone, { processorNodes, processorPatterns }, [], true, new Set());
  return chooseProcessors(1, ledger, new Set()).length > 0;
}

function whyPassedOver(
  node: AllocationNode,
  ledger: Ledger,
  request: AllocationRequest,
  layout: Layout,
): string {
  const { rules, machines } = ledger;
  const { name, kind = "processor", cpuPercent = 0 } = node;
  const wanted = wantedCounts(rules, request.baselines);
  const reads = request.streams.filter((_, index) => layout.datastreams[index] === name);
  const needed = Math.max(1, Math.min(wanted.threads ?? rules.minThreads ?? 1, rules.maxThreads ?? Infinity));
  const free = Math.max(0, ledger.freeThreads(node));
  if (node.ignored) return `it is ${node.whyIgnored ?? "ignored"}`;
  if (kind !== "processor" && machines.origin !== "cluster-file") return `it is a Mark${kind.at(-1)} unit`;
  if (name === machines.head && !rules.headProcesses) return "it is the head node";
  if (!ledger.isOpen(node)) return `it works on ${node.activeJob ?? "a job"}, which was started elsewhere`;
  if (request.unreachable?.has(name)) return "mpirun cannot start anything on it";
  if (!rules.sourcesProcess && ledger.streamsOn(name) > 0) {
    const stations = [...new Set(reads.map(({ station }) => station))];
    return `it reads data for ${stations.join(" and ") || "another job"}`;
  }
  if (cpuPercent > (rules.busyPercent ?? Infinity))
    return `it is ${Math.round(cpuPercent)}% busy, over the limit of ${rules.busyPercent}%`;
  if (wanted.nodes !== undefined && ledger.processing.has(name)) return "it processes another job";
  if (free < needed) return `it has ${threadsOf(free)}, and needs ${needed}`;
  return isAllowed(node, ledger)
    ? `the rules ask for only ${wanted.nodes}`
    : "it is not among the allowed processors";
}

/** `allocate`, for an operator who may override it: there is always a layout to begin from, and a reason for each node. */
export function explainAllocation(request: AllocationRequest): ExplainedAllocation {
  const { machines, streams, baselines, rules = {}, bookings = [], unreachable = new Set() } = request;
  const allocation = allocate(request);
  const ownJobs = new Set([...bookings.map(({ job }) => job), ...(request.ownJobs ?? [])]);
  const ledger = new Ledger(machines, rules, bookings, false, ownJobs);
  const partial = (): Omit<ExplainedAllocation, "nodes"> => {
    const choices = chooseSources(streams, ledger);
    return {
      layout: {
        manager: machines.head,
        datastreams: choices.map((choice) => ("node" in choice ? choice.node : "")),
        processors: chooseProcessors(baselines, ledger, unreachable),
      },
      sourceReasons: choices.map((choice) => ("node" in choice ? choice.why : choice.problem)),
      warnings: [],
    };
  };
  for (const node of allocation.ok ? allocation.layout.datastreams : []) ledger.takeSource(node);
  const { layout, sourceReasons, warnings } = allocation.ok ? allocation : partial();

  const chosen = new Set(layout.processors.map(({ node }) => node));
  const nodes = machines.nodes
    .toSorted((a, b) => compareNames(a.name, b.name))
    .map((node) => {
      const freeThreads = Math.max(0, ledger.freeThreads(node));
      const whyChosen =
        machines.origin === "one-machine" ? "it is the only machine" : `it has ${threadsOf(freeThreads)}`;
      const reason = chosen.has(node.name) ? whyChosen : whyPassedOver(node, ledger, request, layout);
      return { ...node, freeThreads, reason };
    });
  const shortage = allocation.ok ? undefined : { kind: allocation.shortage, reason: allocation.reason };
  return { layout, shortage, sourceReasons, nodes, warnings };
}
