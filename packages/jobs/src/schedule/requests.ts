import { HostError } from "@difx/host/core";
import { DifxError } from "@difx/text";
import { isInLine, type ListedJob, type Placement } from "./listed-job.js";
import type { Roster, RosterChanges } from "./roster.js";
import {
  type Destination,
  enqueue,
  listJob,
  type NewJob,
  type RunRequest,
  reorder,
  runOnDisk,
  withRun,
} from "./turns.js";

// What each request to a schedule changes in its roster.

/** What is left out stays as it is. */
export type JobEdit = {
  readonly [Key in Exclude<keyof Placement, "notBefore">]?: Placement[Key] | undefined;
} & {
  /** `null` for no start time. */
  readonly notBefore?: number | null | undefined;
  readonly experimentName?: string | undefined;
  /** See `ListedJob.experiment`. */
  readonly inDatabase?: boolean | undefined;
  readonly passName?: string | undefined;
  readonly passType?: string | undefined;
  /** Laid over the job's notes. */
  readonly notes?: ListedJob["notes"];
};

/** The list is held in memory and sent whole to each console. */
const MAX_LISTED_JOBS = 100_000;

function savedJobs(roster: Roster, ids: readonly number[]): ListedJob[] {
  return [...new Set(ids)].map((id) => {
    const job = roster.savedJob(id);
    if (!job) throw new DifxError("NO_SUCH_JOB", `no job has the id ${id}`);
    return job;
  });
}

function putInLine(
  roster: Roster,
  jobs: readonly ListedJob[],
  request: RunRequest,
  now: number,
): ListedJob[] {
  let last = 0;
  for (const { order } of roster.saved()) last = Math.max(last, Math.ceil(order));
  const idle = jobs.filter(({ state }) => state !== "scheduled");
  // It is the batch that the queue stops after, not each of its jobs.
  const stopAfter = (index: number): boolean => request.stopAfter === true && index === idle.length - 1;
  return idle.map((job, index) =>
    enqueue(job, { ...request, stopAfter: stopAfter(index) }, last + index + 1, now),
  );
}

export function planAdd(
  roster: Roster,
  found: readonly NewJob[],
  run: RunRequest | undefined,
  now: number,
): RosterChanges & { readonly ids: number[] } {
  let { lastId } = roster.kept;
  const each = new Map(found.map((job) => [job.input, job]));
  const all = Array.from(
    each,
    ([input, job]) => roster.savedJob(roster.idOf(input) ?? 0) ?? listJob(++lastId, job),
  );
  const fresh = all.filter(({ id }) => id > roster.kept.lastId);
  if (fresh.length > 0 && roster.size + fresh.length > MAX_LISTED_JOBS) {
    throw new DifxError("TOO_MANY_JOBS", `the list holds at most ${MAX_LISTED_JOBS} jobs; remove some first`);
  }
  const jobs = run ? putInLine(roster, all, run, now) : fresh;
  return { jobs, values: { lastId }, ids: all.map(({ id }) => id) };
}

export function planRun(
  roster: Roster,
  ids: readonly number[],
  request: RunRequest,
  now: number,
): RosterChanges {
  return { jobs: putInLine(roster, savedJobs(roster, ids), request, now) };
}

export function planUnschedule(roster: Roster, ids: readonly number[]): RosterChanges {
  const waiting = savedJobs(roster, ids).filter(isInLine);
  return {
    jobs: waiting.map((job) => ({
      ...job,
      state: "unscheduled",
      reason: undefined,
      held: false,
      stopAfter: false,
    })),
  };
}

export function planEdit(
  roster: Roster,
  ids: readonly number[],
  editOf: (job: ListedJob) => JobEdit,
): RosterChanges {
  const edited = (job: ListedJob, edit: JobEdit): ListedJob => ({
    ...job,
    priority: edit.priority ?? job.priority,
    held: edit.held ?? job.held,
    retries: edit.retries ?? job.retries,
    stopAfter: edit.stopAfter ?? job.stopAfter,
    notBefore: edit.notBefore === null ? undefined : (edit.notBefore ?? job.notBefore),
    experiment: {
      ...job.experiment,
      name: edit.experimentName ?? job.experiment.name,
      inDatabase: edit.inDatabase ?? job.experiment.inDatabase,
    },
    pass: job.pass && {
      ...job.pass,
      name: edit.passName ?? job.pass.name,
      type: edit.passType ?? job.pass.type,
    },
    notes: edit.notes ? { ...job.notes, ...edit.notes } : job.notes,
  });
  return { jobs: savedJobs(roster, ids).map((job) => edited(job, editOf(job))) };
}

export function planOutcomes(roster: Roster, found: readonly NewJob[]): RosterChanges {
  const jobs = found.flatMap((onDisk) => {
    const job = roster.savedJob(roster.idOf(onDisk.input) ?? 0);
    return job && job.state !== "scheduled" ? withRun(job, runOnDisk(onDisk)) : [];
  });
  return { jobs };
}

export function planReorder(roster: Roster, ids: readonly number[], to: Destination): RosterChanges {
  // A job that waits for machines has begun, but can still be overtaken.
  const waits = (job: ListedJob): boolean => isInLine(job) || roster.get(job.id)?.state === "resource-wait";
  const target = typeof to === "object" ? savedJobs(roster, [to.before])[0] : undefined;
  if (target && !waits(target)) throw new DifxError("NOT_WAITING", `${target.name} is not waiting`);
  return { jobs: reorder([...roster.saved()].filter(waits), savedJobs(roster, ids).filter(waits), to) };
}

export function refuseBegun(jobs: readonly ListedJob[]): void {
  const begun = jobs.find((job) => job.begun);
  if (begun) throw new HostError("ALREADY_RUNNING", `${begun.input}: ${begun.name} has begun; stop it first`);
}

export function planRemoval(roster: Roster, ids: readonly number[]): RosterChanges {
  const jobs = savedJobs(roster, ids);
  refuseBegun(jobs);
  return { removed: jobs.map(({ id }) => id) };
}
