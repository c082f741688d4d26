import type { Layout } from "@difx/host/core";
import { formatUtc } from "@difx/time";
import type { JobGroup } from "../passes/locate/locate.js";
import type { JobOptions } from "../preflight/job-options.js";
import { jobLabel } from "../queue/job-view.js";
import type { JobFailure, QueuedJob } from "../queue/queued-job.js";
import type { JobState } from "../queue/states.js";

/** When a job may start, and what happens round it. Times are milliseconds since 1970. */
export interface Placement {
  /** Higher goes first. */
  readonly priority: number;
  /** A held job keeps its place, and is passed over. */
  readonly held: boolean;
  readonly notBefore?: number | undefined;
  /** How many times a failed run is tried again. */
  readonly retries: number;
  /** Nothing starts once this job has, and the schedule pauses at its end. */
  readonly stopAfter: boolean;
}

/** What a job's own files say of it. */
export interface JobDetails {
  readonly scans: readonly { readonly name: string; readonly source: string }[];
  /** Each once. */
  readonly stations: readonly string[];
  /** Those that vex2difx left out for want of data. */
  readonly droppedStations: readonly string[];
  readonly startMjd: number;
  readonly seconds: number;
  readonly output?: string | undefined;
  readonly outputBytes: number;
  readonly difxVersion?: string | undefined;
  readonly dutyCycle?: number | undefined;
}

/** A job in a `Schedule`, whether or not it is scheduled to run. Plain data. */
export interface ListedJob extends QueuedJob, Placement {
  /** Never given to another job. */
  readonly id: number;
  /** With `inDatabase: false`, the job is to be kept out of the site's database. */
  readonly experiment: JobGroup & { readonly inDatabase?: boolean | undefined };
  /** The type is only a label. */
  readonly pass?: (JobGroup & { readonly type?: string | undefined }) | undefined;
  /** Among equal priorities, lower goes first. */
  readonly order: number;
  /** Laid over the schedule's defaults. */
  readonly options: JobOptions;
  readonly queuedAt?: number | undefined;
  /** How many attempts have ended, and how many retries have been used since it was last scheduled. */
  readonly attempts: number;
  readonly retried: number;
  /** Saved before anything is launched, and kept until the outcome is saved: how a crash is recovered from. */
  readonly begun?: { readonly at: number; readonly afterRun: number; readonly logBytes: number } | undefined;
  /** Absent until the files have been read; `null` if they cannot be. */
  readonly details?: JobDetails | null | undefined;
  /** What others have found out about it, such as its fringes. */
  readonly notes?: Readonly<Record<string, unknown>> | undefined;
}

/** One try at a job. */
export interface Attempt {
  /** The job's id. */
  readonly job: number;
  /** From 1. */
  readonly number: number;
  readonly state: JobState;
  readonly reason?: string | undefined;
  readonly cause?: JobFailure | undefined;
  readonly warnings: readonly string[];
  readonly startedAt: number;
  readonly launchedAt?: number | undefined;
  readonly endedAt: number;
  readonly layout?: Layout | undefined;
  /** The bytes that it added to the job's log, and a copy of their end, which outlives the file. */
  readonly log: { readonly file: string; readonly from: number; readonly to: number; readonly text: string };
}

/** The state of a schedule as a whole. */
export interface ScheduleStatus {
  readonly paused: boolean;
  /** What keeps every job from starting, other than a pause. */
  readonly obstacle?: string | undefined;
  readonly maxJobs: number;
  /** How many jobs have begun and not ended. */
  readonly active: number;
  /** The name of a job that has begun, and after which nothing is to start. */
  readonly stoppingAfter?: string | undefined;
}

/** Whether a job waits for its turn. */
export function isInLine(job: ListedJob): boolean {
  return job.state === "scheduled" && !job.begun;
}

/** For `sort`: the job that goes first comes first. */
export function compareTurns(a: ListedJob, b: ListedJob): number {
  return b.priority - a.priority || a.order - b.order || a.id - b.id;
}

/** The place of each waiting job, from 1, by its id. */
export function positionsOf(jobs: Iterable<ListedJob>): Map<number, number> {
  const line = Array.from(jobs).filter(isInLine).sort(compareTurns);
  return new Map(line.map(({ id }, index) => [id, index + 1]));
}

/** `jobLabel`, which also knows of held jobs and of those that have never been scheduled. */
export function listedLabel(job: ListedJob, position?: number): string {
  if (job.state === "unscheduled" && job.queuedAt === undefined) return "Not Run";
  return isInLine(job) && job.held ? "Held" : jobLabel(job, position);
}

/** Why a job waits or, for any other, why it did not simply end as done. `now` is in milliseconds since 1970. */
export function listedReason(
  job: ListedJob,
  status: ScheduleStatus,
  now: number,
  position = 1,
): string | undefined {
  if (!isInLine(job)) return job.reason;
  const why = (): string => {
    if (job.held) return "it is held";
    if (status.paused) return "the queue is paused";
    if (job.notBefore !== undefined && job.notBefore > now) {
      return `it is not to start before ${formatUtc(job.notBefore)} UTC`;
    }
    if (status.obstacle) return status.obstacle;
    if (status.stoppingAfter) return `the queue stops after ${status.stoppingAfter}`;
    if (position > 1) return `${position - 1} ${position === 2 ? "job is" : "jobs are"} ahead of it`;
    if (status.active >= status.maxJobs)
      return `it is next, when ${status.active === 1 ? "the" : "a"} running job ends`;
    return "it is next";
  };
  return job.reason ? `${why()}; ${job.reason}` : why();
}
