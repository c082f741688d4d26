import { furthestState, isMessageOfJob } from "@difx/host/core";
import type { DifxMessage } from "@difx/messages";
import { fractionDone } from "./progress.js";
import type { QueuedJob } from "./queued-job.js";
import { isEndState, isWaiting } from "./states.js";

/** A job that is known only from its messages. It can be watched, and nothing more. */
export interface OutsideJob {
  readonly name: string;
  /** Known once a rank has reported. */
  readonly input: string | undefined;
  /** The state as DiFX words it; `undefined` until a status is heard. */
  readonly reported: string | undefined;
  readonly fraction: number;
  readonly activityAt: number;
}

const DAEMONS = ["mk5daemon", "mk5dir", "mk5cp"];
/** The longest silent are forgotten beyond this many. */
const MAX_OUTSIDE_JOBS = 1000;

function isAboutAJob({ kind, header }: DifxMessage): boolean {
  return ["status", "alert", "diagnostic"].includes(kind) && !DAEMONS.includes(header.identifier);
}

/** The job that a message is about. It goes by path if it has one, and among equal names to one that is running. */
export function routeMessage<Job extends Pick<QueuedJob, "name" | "input" | "state">>(
  message: DifxMessage,
  jobs: Iterable<Job>,
): Job | undefined {
  if (!isAboutAJob(message)) return undefined;
  let idle: Job | undefined;
  for (const job of jobs) {
    if (!isMessageOfJob(message, job)) continue;
    if (!isEndState(job.state) && !isWaiting(job.state)) return job;
    idle ??= job;
  }
  return idle;
}

/** Folds in a message that `routeMessage` gave to no job. The list is in order of latest activity. */
export function reduceOutsideJobs(
  jobs: readonly OutsideJob[],
  message: DifxMessage,
  at: number,
): readonly OutsideJob[] {
  if (!isAboutAJob(message)) return jobs;
  const name = message.header.identifier;
  const input = ("input" in message && message.input) || undefined;
  const old = jobs.findLast((job) => job.name === name && (!input || !job.input || job.input === input));
  let { reported, fraction = 0 } = old ?? {};
  if (message.kind === "status") {
    const { state } = message;
    // The launcher's states, and Starting, may begin or close a run whatever came before.
    const decisive = state === "Starting" || furthestState(undefined, state) === undefined;
    reported = decisive ? state : furthestState(reported, state);
    fraction = state === "Spawning" ? 0 : fractionDone(message, fraction);
  }
  const others = jobs.filter((job) => job !== old).slice(1 - MAX_OUTSIDE_JOBS);
  return [...others, { name, input: input ?? old?.input, reported, fraction, activityAt: at }];
}

/**
 * Pairs jobs that were started elsewhere with the listed jobs that they are: by path or, while none has been heard,
 * by a name that only one has.
 */
export function matchOutsideJobs<Job extends Pick<QueuedJob, "name" | "input">>(
  outside: readonly OutsideJob[],
  listed: Iterable<Job>,
): Map<OutsideJob, Job> {
  const named = new Map(outside.map(({ name }): [string, Job[]] => [name, []]));
  if (named.size > 0) for (const job of listed) named.get(job.name)?.push(job);
  const pairs = new Map<OutsideJob, Job>();
  for (const heard of outside) {
    const [job, other] = named.get(heard.name)?.filter(({ input }) => input === (heard.input ?? input)) ?? [];
    if (job && !other) pairs.set(heard, job);
  }
  return pairs;
}
