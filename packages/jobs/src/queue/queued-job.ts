import {
  type FailureCause,
  furthestState,
  jobFile,
  jobName,
  type Layout,
  type RunEvent,
  type RunOutcome,
} from "@difx/host/core";
import { describeRebuilt, type Rebuilt } from "../passes/rebuild/note.js";
import type { RefusalCause } from "../preflight/preflight.js";
import { fractionDone } from "./progress.js";
import { canMove, isEndState, type JobState } from "./states.js";

/** Why a job failed: in its run, in the checks before it, or for want of machines. */
export type JobFailure =
  | FailureCause
  | RefusalCause
  /** The connection to a remote host broke, so the job may be running after all. */
  | "connection"
  | "model"
  | "rebuild"
  | "no-source"
  | "no-processor"
  | "resource-timeout";

/** A job as the queue sees it at one moment. Plain data; times are milliseconds since 1970. */
export interface QueuedJob {
  /** The job's identity. */
  readonly input: string;
  readonly name: string;
  readonly log: string;
  readonly state: JobState;
  /** Why it waits, or why it did not simply end as done. */
  readonly reason?: string | undefined;
  readonly cause?: JobFailure | undefined;
  readonly stationsWithoutData?: readonly string[] | undefined;
  /** The stations that the job has been rebuilt without, in this run or before it. */
  readonly rebuilt?: Rebuilt | undefined;
  /** After a refusal for partial output, the second at which a restart would carry on. */
  readonly resumeAt?: number | undefined;
  readonly warnings: readonly string[];

  /** The station of each datastream, and its latest weight. */
  readonly stations: readonly string[];
  readonly weights: readonly number[];
  readonly layout?: Layout | undefined;
  /** The id of the Slurm job that it waits for, or runs in. */
  readonly slurmJob?: string | undefined;
  /** The observed seconds to be correlated, and the seconds that this was expected to take. */
  readonly seconds?: number | undefined;
  readonly estimate?: number | undefined;

  /** The furthest state that mpifxcorr has reported, and how far it has got, from 0 to 1. */
  readonly reported?: string | undefined;
  readonly fraction: number;
  /** The first report of progress, from which its rate is measured, and the time of the latest. */
  readonly firstProgress?: { readonly at: number; readonly fraction: number } | undefined;
  readonly progressAt?: number | undefined;
  readonly activityAt?: number | undefined;
  readonly launchedAt?: number | undefined;
  /** When its run ended, if a step came after that. */
  readonly finishingAt?: number | undefined;
  readonly endedAt?: number | undefined;
}

type Details =
  | "reason"
  | "cause"
  | "stationsWithoutData"
  | "rebuilt"
  | "resumeAt"
  | "stations"
  | "layout"
  | "finishingAt"
  | "seconds"
  | "estimate";

/** A step that the queue itself takes. */
export type JobMove = Partial<Pick<QueuedJob, Details>> & { readonly to: JobState };

export type JobEvent = RunEvent | (JobMove & { readonly kind: "move"; readonly at: number });

const KEPT_WARNINGS = 20;

export function scheduledJob(input: string): QueuedJob {
  const log = jobFile(input, ".difxlog");
  return {
    input,
    name: jobName(input),
    log,
    state: "scheduled",
    warnings: [],
    stations: [],
    weights: [],
    fraction: 0,
  };
}

function move(job: QueuedJob, { to, ...details }: JobMove, at: number): QueuedJob {
  if (to !== job.state && !canMove(job.state, to)) return job;
  const fraction = to === "done" || to === "done-with-errors" || to === "finishing" ? 1 : job.fraction;
  return {
    ...job,
    reason: undefined,
    ...details,
    state: to,
    fraction,
    endedAt: isEndState(to) ? at : undefined,
  };
}

function warn(job: QueuedJob, text: string | undefined): QueuedJob {
  if (!text || job.warnings.length >= KEPT_WARNINGS || job.warnings.includes(text)) return job;
  return { ...job, warnings: [...job.warnings, text] };
}

function withStatus(job: QueuedJob, status: RunEvent & { kind: "status" }): QueuedJob {
  const { at } = status;
  const reported = furthestState(job.reported, status.state);
  const next = {
    ...job,
    reported,
    activityAt: at,
    fraction: Math.max(job.fraction, fractionDone(status, job.fraction)),
  };
  if (status.state !== "Running") return next;
  const firstProgress = job.firstProgress ?? { at, fraction: next.fraction };
  return move({ ...next, weights: status.weights, firstProgress, progressAt: at }, { to: "running" }, at);
}

/** What an earlier launch has done counts for nothing. */
function withWait(job: QueuedJob, { reason, slurmJob, at }: RunEvent & { kind: "pending" }): QueuedJob {
  const moved = move(job, { to: "slurm-pending", reason, layout: undefined }, at);
  if (moved.state !== "slurm-pending") return job;
  const unlaunched = { reported: undefined, firstProgress: undefined, launchedAt: undefined };
  return { ...moved, ...unlaunched, slurmJob, fraction: 0, weights: [] };
}

/** A job that went without a station for want of data is not simply done, however well its run went. */
function afterRebuild(outcome: RunOutcome, rebuilt: Rebuilt | undefined): RunOutcome {
  if (!rebuilt || (outcome.state !== "done" && outcome.state !== "done-with-errors")) return outcome;
  const reason = [describeRebuilt(rebuilt), outcome.reason].filter(Boolean).join("; ");
  if (rebuilt.missing.length === 0) return { ...outcome, reason };
  const stationsWithoutData = [...rebuilt.missing, ...(outcome.stationsWithoutData ?? [])];
  return { ...outcome, state: "done-with-errors", reason, stationsWithoutData };
}

/** Folds one event into a job. An event that its state does not allow changes nothing. */
export function reduceJob(job: QueuedJob, event: JobEvent): QueuedJob {
  if (isEndState(job.state)) return job;
  switch (event.kind) {
    case "move": {
      const { kind: _, at, ...step } = event;
      return move(job, step, at);
    }
    case "config-check":
      return move(job, { to: "config-check" }, event.at);
    case "pending":
      return withWait(job, event);
    case "placed":
      return { ...job, layout: event.layout, slurmJob: event.slurmJob };
    case "launch":
      return move({ ...job, launchedAt: event.at }, { to: "starting" }, event.at);
    case "status":
      return withStatus(job, event);
    case "alert":
    case "activity":
      return { ...job, activityAt: event.at };
    case "notice":
      return event.level === "warning" ? warn(job, event.text) : job;
    case "stopping":
      return move(job, { to: "stopping" }, event.at);
    case "end": {
      const { state, warning, ...details } = afterRebuild(event.outcome, job.rebuilt);
      return move(warn(job, warning), { to: state, ...details }, event.at);
    }
    default:
      return job;
  }
}
