import type { Layout } from "@difx/host/core";
import type { Machines } from "./cluster.js";
import { type Booking, Ledger } from "./ledger.js";
import { chooseProcessors, wantedCounts } from "./processors.js";
import type { AllocationRules } from "./rules.js";
import { chooseSources, type StreamNeed } from "./sources.js";

export interface AllocationRequest {
  readonly streams: readonly StreamNeed[];
  readonly baselines: number;
  readonly machines: Machines;
  readonly rules?: AllocationRules | undefined;
  /** What running jobs hold. */
  readonly bookings?: readonly Booking[] | undefined;
  /** Further names of jobs that are ours, so that a node that still reports one is not thought somebody else's. */
  readonly ownJobs?: ReadonlySet<string> | undefined;
  /** Nodes on which mpirun could not start anything. */
  readonly unreachable?: ReadonlySet<string> | undefined;
}

export type Allocation =
  | {
      readonly ok: true;
      readonly layout: Layout;
      /** Why each datastream is where it is. */
      readonly sourceReasons: readonly string[];
      readonly warnings: readonly string[];
    }
  | {
      readonly ok: false;
      /** `busy` will pass when other jobs end; the other two never will. */
      readonly shortage: "no-source" | "no-processor" | "busy";
      readonly reason: string;
    };

/** For a cluster file too small for the usual separation of roles, what is given up, in order. */
const CONCESSIONS: readonly (readonly [AllocationRules, string])[] = [
  [{ sourcesProcess: true }, "data nodes also process"],
  [{ uniqueSources: false, threadsPerSource: 0 }, "nodes read several streams"],
  [{ headProcesses: true }, "the head node also works"],
];

function onOneMachine(
  { streams, baselines, machines }: AllocationRequest,
  rules: AllocationRules,
): Allocation {
  const node = machines.head;
  const share = Math.floor(((machines.nodes[0]?.cores ?? 1) - 1) / (rules.jobsPerMachine ?? 1));
  const free = share - 1 - streams.length * (rules.threadsPerSource ?? 1);
  const wanted = wantedCounts(rules, baselines).threads ?? Math.max(1, free);
  const threads = Math.min(wanted, rules.maxThreads ?? wanted);
  return {
    ok: true,
    layout: { manager: node, datastreams: streams.map(() => node), processors: [{ node, threads }] },
    sourceReasons: streams.map(() => "it is the only machine"),
    warnings: [],
  };
}

function attempt(request: AllocationRequest, rules: AllocationRules, idle: boolean): Allocation {
  const { streams, baselines, machines, bookings = [] } = request;
  const ownJobs = new Set([...bookings.map(({ job }) => job), ...(request.ownJobs ?? [])]);
  const ledger = new Ledger(machines, rules, bookings, idle, ownJobs);
  const choices = chooseSources(streams, ledger);
  const problems = choices.flatMap((choice) => ("problem" in choice ? choice.problem : []));
  if (problems.length > 0)
    return { ok: false, shortage: "no-source", reason: [...new Set(problems)].join("; ") };
  const processors = chooseProcessors(baselines, ledger, request.unreachable ?? new Set());
  if (processors.length === 0) {
    return {
      ok: false,
      shortage: "no-processor",
      reason: "no node is left with enough free threads to process",
    };
  }
  const sources = choices.flatMap((choice) => ("node" in choice ? choice : []));
  const wanted = wantedCounts(rules, baselines).nodes ?? 0;
  return {
    ok: true,
    layout: { manager: machines.head, datastreams: sources.map(({ node }) => node), processors },
    sourceReasons: sources.map(({ why }) => why),
    warnings: [
      ...new Set(sources.flatMap(({ warnings = [] }) => warnings)),
      ...(processors.length < wanted
        ? [`only ${processors.length} of the ${wanted} nodes asked for are eligible`]
        : []),
    ],
  };
}

/** Chooses the machines for one job. It is pure: book the result before asking for the next job. */
export function allocate(request: AllocationRequest): Allocation {
  const stated = Object.entries(request.rules ?? {}).filter(([, value]) => value !== undefined);
  let rules: AllocationRules = Object.fromEntries(stated);
  if (request.machines.origin === "one-machine") return onOneMachine(request, rules);

  let best = attempt(request, rules, true);
  const conceded: string[] = [];
  for (const [concession, words] of request.machines.origin === "cluster-file" ? CONCESSIONS : []) {
    if (best.ok) break;
    if (Object.keys(concession).some((rule) => !(rule in rules))) conceded.push(words);
    rules = { ...concession, ...rules };
    best = attempt(request, rules, true);
  }
  if (!best.ok) return best;

  const now = attempt(request, rules, false);
  if (!now.ok) return { ok: false, shortage: "busy", reason: `for now, ${now.reason}` };
  const [free, possible] = [now.layout.processors.length, best.layout.processors.length];
  if (rules.nodes !== undefined && free < possible) {
    return { ok: false, shortage: "busy", reason: `for now, only ${free} of ${possible} nodes are free` };
  }
  if (conceded.length === 0) return now;
  return { ...now, warnings: [...now.warnings, `the cluster is small, so ${conceded.join(", ")}`] };
}
