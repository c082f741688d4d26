import { HostError } from "@difx/host/core";
import { covers } from "../../allocation/cluster.js";
import type { QueuedJob } from "../../queue/queued-job.js";
import { isEndState, isWaiting } from "../../queue/states.js";

/** A list of jobs that some can be taken out of, such as a `JobQueue`. */
export interface JobRoster {
  list(): readonly Pick<QueuedJob, "input" | "name" | "state">[];
  remove(input: string): boolean;
}

/** The jobs that would leave a queue. Their files stay. */
export interface RemovePlan {
  readonly inputs: readonly string[];
}

function refuseActive(jobs: ReturnType<JobRoster["list"]>): void {
  const active = jobs.find(({ state }) => !isWaiting(state) && !isEndState(state));
  if (active)
    throw new HostError("ALREADY_RUNNING", `${active.input}: ${active.name} is running; stop it first`);
}

/**
 * Plans to take jobs out of a queue. Each path is a .input, or the directory of a pass or an experiment.
 * @throws `ALREADY_RUNNING`.
 */
export function planRemove(queue: Pick<JobRoster, "list">, paths: readonly string[]): RemovePlan {
  const named = new Set(paths);
  const directories = paths.filter((path) => !path.endsWith(".input"));
  const jobs = queue
    .list()
    .filter(({ input }) => named.has(input) || directories.some((path) => covers(path, input)));
  refuseActive(jobs);
  return { inputs: jobs.map(({ input }) => input) };
}

/**
 * Takes all the planned jobs out, or none.
 * @throws `ALREADY_RUNNING` if one has started since.
 */
export function applyRemove(queue: JobRoster, { inputs }: RemovePlan): void {
  const planned = new Set(inputs);
  refuseActive(queue.list().filter(({ input }) => planned.has(input)));
  for (const input of inputs) queue.remove(input);
}
