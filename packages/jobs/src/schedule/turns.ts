import type { LocatedJob } from "../passes/locate/locate.js";
import type { JobOptions } from "../preflight/job-options.js";
import { type JobFailure, type QueuedJob, scheduledJob } from "../queue/queued-job.js";
import { compareTurns, isInLine, type ListedJob, type Placement } from "./listed-job.js";

// How a listed job changes. Each function is pure.

/** A job to be listed. What `locateJobs` gives will do. */
export type NewJob = Pick<LocatedJob, "input" | "pass"> &
  Pick<ListedJob, "experiment"> &
  Partial<Pick<LocatedJob, "complete" | "last" | "rebuilt">> & { readonly passType?: string | undefined };

/** How jobs are to be run. What is left out has its default, whatever an earlier request said. */
export type RunRequest = { readonly [Key in keyof Placement]?: Placement[Key] | undefined } & {
  readonly options?: JobOptions | undefined;
};

/** Where to put jobs in the line: first, last, or before the job with an id. */
export type Destination = "front" | "back" | { readonly before: number };

/** Failures that another try may not meet. A refusal, or a cluster that is too small, would only come again. */
const PASSING: readonly (JobFailure | undefined)[] = [
  "fatal",
  "silence",
  "exit",
  "no-output",
  "incomplete",
  "launcher",
  "slurm",
  "model",
  "resource-timeout",
];

function stateOnDisk({ complete, last }: NewJob): Pick<QueuedJob, "state" | "reason" | "fraction"> {
  if (complete) return { state: "done", fraction: 1 };
  const reason = last && `its log ends with ${last.state}`;
  if (last?.state === "Terminated") return { state: "stopped", reason, fraction: 0 };
  return { state: last?.state === "Crashed" ? "failed" : "unscheduled", reason, fraction: 0 };
}

/** What a job's files tell of its last run. */
export function runOnDisk(found: NewJob): QueuedJob {
  return { ...scheduledJob(found.input), ...stateOnDisk(found), rebuilt: found.rebuilt };
}

export function listJob(id: number, found: NewJob): ListedJob {
  const { experiment, pass, passType } = found;
  return {
    ...runOnDisk(found),
    id,
    experiment,
    pass: pass && { ...pass, type: passType },
    priority: 0,
    held: false,
    retries: 0,
    stopAfter: false,
    order: 0,
    options: {},
    attempts: 0,
    retried: 0,
  };
}

/** The job with all that its last run left on it put in place by `run`. */
export function withRun(job: ListedJob, run: QueuedJob): ListedJob {
  const { id, experiment, pass, priority, held, notBefore, retries, stopAfter, order, options } = job;
  const { queuedAt, attempts, retried, begun, details, notes } = job;
  const placed = { id, experiment, pass, priority, held, notBefore, retries, stopAfter, order, options };
  return { ...run, ...placed, queuedAt, attempts, retried, begun, details, notes };
}

/** The job as it waits for its turn, in the place that it has. */
export function backInLine(job: ListedJob): ListedJob {
  return { ...withRun(job, scheduledJob(job.input)), rebuilt: job.rebuilt, begun: undefined };
}

export function enqueue(job: ListedJob, request: RunRequest, order: number, now: number): ListedJob {
  const { priority = 0, held = false, notBefore, retries = 0, stopAfter = false, options = {} } = request;
  return {
    ...backInLine(job),
    priority,
    held,
    notBefore,
    retries,
    stopAfter,
    options,
    order,
    queuedAt: now,
    retried: 0,
  };
}

/** The job once an attempt has ended: at its end, or in line for a retry at `retryAt`. */
export function afterAttempt(job: ListedJob, ended: QueuedJob, retryAt: number): ListedJob {
  const counted = { ...withRun(job, ended), begun: undefined, attempts: job.attempts + 1 };
  // A second restart at the same second would write its visibilities twice.
  const isWorthRetrying =
    ended.state === "failed" && PASSING.includes(ended.cause) && !job.options.restartSeconds;
  if (!isWorthRetrying || job.retried >= job.retries) return { ...counted, stopAfter: false };
  return {
    ...backInLine(counted),
    reason: `retry ${job.retried + 1} of ${job.retries}, after: ${ended.reason}`,
    retried: job.retried + 1,
    notBefore: retryAt,
    options: { ...job.options, redoPartial: true },
  };
}

/** The waiting job whose turn it is. */
export function nextInLine(jobs: Iterable<ListedJob>, now: number): ListedJob | undefined {
  let next: ListedJob | undefined;
  for (const job of jobs) {
    if (!isInLine(job) || job.held || (job.notBefore ?? 0) > now) continue;
    if (!next || compareTurns(job, next) < 0) next = job;
  }
  return next;
}

/**
 * Puts some of the jobs of a line elsewhere in it, in the order given. They take the priority of the job beside
 * which they land, or they would not stay there. Returns the jobs that change.
 */
export function reorder(
  line: readonly ListedJob[],
  moved: readonly ListedJob[],
  to: Destination,
): ListedJob[] {
  const ids = new Set(moved.map(({ id }) => id));
  const rest = line.filter(({ id }) => !ids.has(id)).sort(compareTurns);
  const index =
    to === "front" ? 0 : to === "back" ? rest.length : rest.findIndex(({ id }) => id === to.before);
  if (index < 0) return [];
  const [ahead, behind] = [rest[index - 1], rest[index]];
  const priority = (behind ?? ahead ?? moved[0])?.priority ?? 0;
  const high = behind?.order ?? (ahead?.order ?? 0) + moved.length + 1;
  const low = ahead?.priority === priority ? ahead.order : high - moved.length - 1;
  const step = (high - low) / (moved.length + 1);
  const placed = moved.map((job, at) => ({ ...job, priority, order: low + step * (at + 1) }));
  if (step > 1e-6) return placed;
  return rest.toSpliced(index, 0, ...placed).map((job, order) => ({ ...job, order }));
}
