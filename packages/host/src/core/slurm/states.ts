import { failure, type RunOutcome } from "../outcome.js";
import type { Sighting } from "./replies.js";

/** The reasons for waiting that do not explain themselves. */
const WAITS: readonly (readonly [RegExp, string])[] = [
  [/^Resources$/, "the nodes are busy"],
  [/^Priority$/, "other jobs come first"],
  [/^JobHeld/, "it is held until scontrol releases it"],
  [/^Partition(Down|Inactive)$/, "the partition is closed"],
  [/^(ReqNodeNotAvail|NodeDown|Nodes required)/, "nodes that it needs are down, drained or reserved"],
  [/^(QOS|Assoc)/, "a limit of the account has been reached"],
];

/** Slurm accepts such a job, and leaves it pending for ever. */
const HOPELESS: readonly (readonly [RegExp, string])[] = [
  [/^PartitionConfig$/, "it asks for more than the partition has"],
  [/^PartitionTimeLimit$/, "its time limit is over the partition's"],
  [/^BadConstraints$/, "no nodes meet its constraints"],
  [/^DependencyNeverSatisfied$/, "a job that it depends on has failed"],
  [/^(QOS|Assoc)Max\w+PerJob(Limit)?$/, "it asks for more than one job of this account may have"],
];

/** The states in which a job is over. */
const ENDS: ReadonlyMap<string, string> = new Map([
  ["COMPLETED", "ended"],
  ["FAILED", "failed"],
  ["CANCELLED", "was cancelled from outside"],
  ["TIMEOUT", "reached its time limit"],
  ["NODE_FAIL", "lost a node"],
  ["BOOT_FAIL", "got a node that would not boot"],
  ["OUT_OF_MEMORY", "ran out of memory"],
  ["PREEMPTED", "was preempted by another job"],
  ["DEADLINE", "missed its deadline"],
  ["REVOKED", "was revoked"],
]);

const LOGGED_ENDS: Readonly<Record<string, string>> = {
  "TIME LIMIT": "TIMEOUT",
  "NODE FAILURE": "NODE_FAIL",
  PREEMPTION: "PREEMPTED",
};

function explain(table: typeof WAITS, reason: string): string | undefined {
  return table.find(([pattern]) => pattern.test(reason))?.[1];
}

/** Why a job's allocation cannot be used yet. */
export function describeWait(job: string, sighting: Sighting | undefined): string {
  if (sighting?.kind === "no-answer") return `Slurm does not answer about its job ${job} (${sighting.why})`;
  if (sighting?.kind !== "job") return `Slurm job ${job} is submitted`;
  if (sighting.state !== "PENDING") return `Slurm job ${job} is starting`;
  const { reason } = sighting;
  const words = explain(HOPELESS, reason) ?? explain(WAITS, reason);
  return `Slurm job ${job} is pending${reason === "None" ? "" : ` (${reason})`}${words ? `: ${words}` : ""}`;
}

/** Why a job can never start; `undefined` if it may. */
export function whyHopeless(sighting: Sighting | undefined): string | undefined {
  if (sighting?.kind !== "job" || sighting.state !== "PENDING") return undefined;
  const words = explain(HOPELESS, sighting.reason);
  return words && `${words} (${sighting.reason})`;
}

export function isOver(sighting: Sighting | undefined): boolean {
  return sighting?.kind === "forgotten" || (sighting?.kind === "job" && ENDS.has(sighting.state));
}

/** The state that slurmstepd notes in a job's output as it ends it. This outlasts the controller's memory. */
export function loggedEnd(output: string): string | undefined {
  const match = /\*\*\* JOB \d+ ON \S+ CANCELLED AT \S+(?: DUE TO ([A-Z ]*[A-Z]))?/.exec(output);
  return match ? (LOGGED_ENDS[match[1] ?? ""] ?? "CANCELLED") : undefined;
}

/** The outcome of a run whose allocation ended in `state`. `said` is quoted where Slurm was not the cause. */
export function outcomeOfEnd(job: string, state: string | undefined, said: string): RunOutcome {
  const reason = `Slurm job ${job} ${ENDS.get(state ?? "") ?? "has ended, and Slurm no longer says how"}`;
  if (state === "CANCELLED") return { state: "stopped", reason };
  if (state === undefined || state === "COMPLETED" || state === "FAILED")
    return failure("slurm", `${reason}; its script did not see the job through${said}`);
  return failure("slurm", `${reason} (${state})`);
}
