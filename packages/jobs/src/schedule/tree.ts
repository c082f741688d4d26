import type { JobGroup } from "../passes/locate/locate.js";
import { jobProgress } from "../queue/job-view.js";
import { isEndState } from "../queue/states.js";
import { isInLine, type ListedJob } from "./listed-job.js";

/** The five kinds that jobs are counted and filtered by. A stopped job, or one only config-tested, is `not-run`. */
export type Standing = "not-run" | "scheduled" | "running" | "complete" | "failed";

/** Sums over jobs that do not depend on the time of day. Effort is observed seconds times baselines. */
export interface JobTotals {
  readonly counts: Readonly<Record<Standing, number>>;
  readonly running: readonly ListedJob[];
  /** The correlation time of the jobs that have ended. */
  readonly endedSeconds: number;
  /** Of the complete jobs whose runs were timed. */
  readonly timed: { readonly seconds: number; readonly effort: number };
  /** The scheduled jobs that are to correlate and are not held. `unknown` counts those whose size is not known. */
  readonly due: { readonly jobs: number; readonly effort: number; readonly unknown: number };
}

/** A pass, or the jobs of an experiment that are in none. */
export interface PassBranch {
  /** Tells it from every other branch of the tree. */
  readonly key: string;
  readonly experiment: JobGroup;
  readonly pass: ListedJob["pass"];
  readonly jobs: readonly ListedJob[];
  readonly totals: JobTotals;
}

/** An experiment with its passes. */
export interface ExperimentBranch extends JobGroup {
  readonly key: string;
  readonly passes: readonly PassBranch[];
  readonly totals: JobTotals;
}

/** Listed jobs as experiments that hold passes. */
export interface JobTree {
  readonly experiments: readonly ExperimentBranch[];
  readonly totals: JobTotals;
}

/** Which of the five kinds a job is of. One that waits for machines is still `scheduled`. */
export function standingOf(job: ListedJob): Standing {
  const { state } = job;
  if (isInLine(job) || state === "resource-wait") return "scheduled";
  if (!isEndState(state)) return "running";
  if (state === "done" || state === "done-with-errors" || state === "skipped") return "complete";
  return state === "failed" || state === "config-failed" ? "failed" : "not-run";
}

function effortOf({ details, seconds = details?.seconds }: ListedJob): number | undefined {
  if (!details || seconds === undefined) return undefined;
  const stations = details.stations.length;
  return seconds * Math.max(1, (stations * (stations - 1)) / 2);
}

function totalsOf(jobs: readonly ListedJob[], parts: readonly { totals: JobTotals }[] = []): JobTotals {
  const counts = { "not-run": 0, scheduled: 0, running: 0, complete: 0, failed: 0 };
  const running: ListedJob[] = [];
  const timed = { seconds: 0, effort: 0 };
  const due = { jobs: 0, effort: 0, unknown: 0 };
  let endedSeconds = 0;
  for (const job of jobs) {
    const standing = standingOf(job);
    counts[standing]++;
    if (standing === "running") running.push(job);
    else if (standing === "scheduled" && !job.held && !job.options.configTest) {
      const effort = effortOf(job);
      due.jobs++;
      if (effort === undefined) due.unknown++;
      else due.effort += effort;
    } else if (job.launchedAt !== undefined) {
      const { elapsed = 0 } = jobProgress(job, job.launchedAt);
      const effort = standing === "complete" && effortOf(job);
      endedSeconds += elapsed;
      timed.seconds += effort ? elapsed : 0;
      timed.effort += effort || 0;
    }
  }
  const add = <Key extends string>(sum: Record<Key, number>, more: Record<Key, number>): void => {
    for (const key in sum) sum[key] += more[key];
  };
  for (const { totals } of parts) {
    add(counts, totals.counts);
    add(timed, totals.timed);
    add(due, totals.due);
    running.push(...totals.running);
    endedSeconds += totals.endedSeconds;
  }
  return { counts, running, endedSeconds, timed, due };
}

const keyOf = (group: JobGroup | undefined): string =>
  group ? `${group.directory ?? ""}\n${group.name}` : "";

function isSameGroup(a: JobGroup | undefined, b: JobGroup | undefined): boolean {
  return a?.name === b?.name && a?.directory === b?.directory;
}

function isSameList<Item>(a: readonly Item[] | undefined, b: readonly Item[]): boolean {
  return a?.length === b.length && b.every((item, index) => item === a[index]);
}

/**
 * Groups jobs, in the order given. Directories that share a name stay apart. A branch whose jobs are the same objects
 * as in the `earlier` tree is taken from it, and is not summed again.
 */
export function jobTree(jobs: Iterable<ListedJob>, earlier?: JobTree): JobTree {
  const groups = new Map<string, Map<string, ListedJob[]>>();
  let [last, list]: [ListedJob | undefined, ListedJob[]] = [undefined, []];
  for (const job of jobs) {
    if (!last || !isSameGroup(last.pass, job.pass) || !isSameGroup(last.experiment, job.experiment)) {
      const outer = keyOf(job.experiment);
      const inner = `${outer}\n${keyOf(job.pass)}`;
      const passes = groups.get(outer) ?? new Map<string, ListedJob[]>();
      list = passes.get(inner) ?? [];
      groups.set(outer, passes.set(inner, list));
    }
    list.push(job);
    last = job;
  }
  const before = new Map(earlier?.experiments.map((each) => [each.key, each]));
  const experiments = Array.from(groups, ([key, lists]): ExperimentBranch => {
    const old = before.get(key);
    const oldPasses = new Map(old?.passes.map((each) => [each.key, each]));
    const passes = Array.from(lists, ([key, jobs]): PassBranch => {
      const kept = oldPasses.get(key);
      if (kept && isSameList(kept.jobs, jobs)) return kept;
      const { experiment, pass } = jobs[0] as ListedJob;
      return { key, experiment, pass, jobs, totals: totalsOf(jobs) };
    });
    if (old && isSameList(old.passes, passes)) return old;
    return { ...(passes[0] as PassBranch).experiment, key, passes, totals: totalsOf([], passes) };
  });
  return { experiments, totals: totalsOf([], experiments) };
}

/** How long a waiting job will take at the pace of the `timed` ones; `undefined` if that cannot be told. */
export function expectedSeconds(job: ListedJob, timed: JobTotals["timed"]): number | undefined {
  const effort = job.options.configTest ? undefined : effortOf(job);
  return effort !== undefined && timed.effort > 0 ? (effort * timed.seconds) / timed.effort : undefined;
}

/**
 * The correlation time of a branch so far, and the wall-clock seconds that its running and due jobs still need with
 * `maxJobs` at once. A branch with no timed job of its own goes by `timed`. `remaining` is `undefined` if nothing is
 * left, or it cannot be told.
 */
export function branchTimes(
  totals: JobTotals,
  {
    now,
    maxJobs,
    timed,
  }: { readonly now: number; readonly maxJobs: number; readonly timed: JobTotals["timed"] },
): { readonly elapsed: number; readonly remaining: number | undefined } {
  const pace = totals.timed.effort > 0 ? totals.timed : timed;
  const { jobs, effort, unknown } = totals.due;
  let [elapsed, work, longest] = [totals.endedSeconds, 0, 0];
  // Jobs of unknown size are taken to be like the others. With no others, or no pace, this is NaN.
  if (jobs > 0) work = ((effort * jobs) / (jobs - unknown)) * (pace.seconds / pace.effort);
  for (const job of totals.running) {
    const progress = jobProgress(job, now);
    const left = progress.remaining ?? expectedSeconds(job, pace) ?? Number.NaN;
    elapsed += progress.elapsed ?? 0;
    work += left;
    longest = Math.max(longest, left);
  }
  const remaining = Math.max(longest, work / Math.min(maxJobs, jobs + totals.running.length));
  return { elapsed, remaining: Number.isFinite(remaining) ? remaining : undefined };
}
