import type { JobGroup, LocatedJob } from "./locate.js";

export interface LocatedPass extends JobGroup {
  readonly jobs: readonly LocatedJob[];
}

export interface LocatedExperiment extends JobGroup {
  readonly passes: readonly LocatedPass[];
  /** Those that are in no pass. */
  readonly jobs: readonly LocatedJob[];
}

/** How one look-up differs from the one before. */
export interface LocatedChanges {
  readonly added: readonly LocatedJob[];
  /** As they were. */
  readonly removed: readonly LocatedJob[];
  /** As they now are. */
  readonly changed: readonly LocatedJob[];
}

function groupBy(jobs: readonly LocatedJob[], level: "experiment" | "pass"): LocatedPass[] {
  const groups = new Map<string, JobGroup & { jobs: LocatedJob[] }>();
  for (const job of jobs) {
    const group = job[level];
    if (!group) continue;
    const key = JSON.stringify([group.name, group.directory]);
    if (!groups.get(key)?.jobs.push(job)) groups.set(key, { ...group, jobs: [job] });
  }
  return [...groups.values()];
}

/** Jobs as experiments that hold passes, in the order given. Directories that share a name stay apart. */
export function groupJobs(jobs: readonly LocatedJob[]): LocatedExperiment[] {
  return groupBy(jobs, "experiment").map((experiment) => ({
    ...experiment,
    passes: groupBy(experiment.jobs, "pass"),
    jobs: experiment.jobs.filter(({ pass }) => !pass),
  }));
}

/** What a list that repeats its look-up has to change. */
export function diffLocated(before: readonly LocatedJob[], after: readonly LocatedJob[]): LocatedChanges {
  const earlier = new Map(before.map((job) => [job.input, JSON.stringify(job)]));
  const present = new Set(after.map(({ input }) => input));
  return {
    added: after.filter(({ input }) => !earlier.has(input)),
    removed: before.filter(({ input }) => !present.has(input)),
    changed: after.filter((job) => earlier.has(job.input) && earlier.get(job.input) !== JSON.stringify(job)),
  };
}
