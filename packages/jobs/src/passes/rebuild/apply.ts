import { type HostFiles, type ModelOptions, nextSuffix } from "@difx/host/core";
import { DifxError, messageOf } from "@difx/text";
import { basename, dirname, join } from "pathe";
import { withPassLock } from "../pass-lock.js";
import { type ClockOptions, refuseRunning } from "../running.js";
import { scratchName, sweepScratch } from "../scratch.js";
import { type RebuildPlan, replacedPaths } from "./plan.js";
import { type RebuildHost, type StagedJob, stageJob } from "./stage.js";
import { existing } from "./subject.js";
import { forgetSwap, type Swap, settleSwap, undoSwap, updatedList, writeSwap } from "./swap.js";

/** A job as it is after a rebuild. */
export interface RebuiltJob {
  readonly name: string;
  readonly input: string;
  readonly stations: readonly string[];
  readonly scans: readonly string[];
  readonly startMjd: number;
  readonly stopMjd: number;
  /** The earlier files, which now have `suffix` added to these paths. */
  readonly setAside: readonly string[];
  readonly suffix: string;
  /** Beyond those of the plan. */
  readonly warnings: readonly string[];
}

/** Throws `cause`, or `NOT_UNDONE` if the old job cannot be brought back just now. */
async function takeBack(files: HostFiles, swap: Swap, cause: unknown): Promise<never> {
  await undoSwap(files, swap).catch((error) => {
    const left = `the job's earlier files end in ${swap.suffix}, and the next use of the pass renames them back`;
    throw new DifxError("NOT_UNDONE", `${messageOf(cause)}, and then ${messageOf(error)}; ${left}`, {
      cause,
    });
  });
  throw cause;
}

async function refuseStale(host: RebuildHost, plan: RebuildPlan, options: ClockOptions): Promise<void> {
  if ((await host.stat(plan.input))?.modified !== plan.inputModified) {
    throw new DifxError(
      "STALE_PLAN",
      `${plan.input}: it has changed since the rebuild was planned; try again`,
    );
  }
  await refuseRunning(host, plan.input, options);
}

/** Puts the staged job in the old one's place. */
async function replace(
  host: RebuildHost,
  plan: RebuildPlan,
  staged: StagedJob,
  options: ClockOptions,
): Promise<RebuiltJob> {
  const { input, jobList } = plan;
  await settleSwap(host, dirname(input));
  await refuseStale(host, plan, options);
  const paths = replacedPaths(plan);
  const [setAside, suffix] = [await existing(host, paths), await nextSuffix(host, input, paths)];
  const swap = { input, setAside, suffix, jobList, moves: staged.moves, entry: staged.entry };
  const list = await updatedList(host, swap);
  await writeSwap(host, swap);
  try {
    for (const path of setAside) {
      await host.move(path, path + suffix);
      if (path === input) await refuseRunning(host, input, {});
    }
    for (const [from, to] of staged.moves) await host.move(from, to);
    if (list instanceof Uint8Array) await host.writeFile(jobList, list);
  } catch (error) {
    return takeBack(host, swap, error);
  }
  // If it stays, the next use of the pass finds the swap done.
  await forgetSwap(host, swap).catch(() => undefined);
  const { stations, scans, startMjd, stopMjd } = staged;
  const dropped = plan.stations.filter((station) => !stations.includes(station));
  const lost = plan.scans.length - scans.length;
  const warnings = [
    dropped.length > 0 && `vex2difx finds no data for ${dropped.join(", ")}, which the job loses too`,
    lost > 0 && `vex2difx leaves out ${lost} more of the job's scans, for want of stations with data`,
    typeof list === "string" && list,
  ].filter((warning) => warning !== false);
  return {
    name: plan.name,
    input: plan.input,
    stations,
    scans,
    startMjd,
    stopMjd,
    setAside,
    suffix,
    warnings,
  };
}

/** Through a link, one directory has two paths, and its lock cannot be taken twice. */
async function isSameDirectory(files: HostFiles, a: string, b: string): Promise<boolean> {
  if (a === b) return true;
  const [first, second] = await Promise.all([files.stat(a), files.stat(b)]);
  return first?.identity === second?.identity;
}

/**
 * Carries out a rebuild. If vex2difx or the delay model fails, or `signal` aborts, the pass is as it was; if the
 * process is killed, the next use of the pass finds the old job or the new one, whole. No other job's files are
 * touched, so others may run, or be rebuilt, meanwhile.
 * @throws `PROGRAM_FAILED`, `ALREADY_RUNNING`, `STALE_PLAN`, `TOO_FEW_STATIONS`, `NOT_ONE_JOB` or `NOT_UNDONE`.
 */
export async function applyRebuild(
  host: RebuildHost,
  plan: RebuildPlan,
  options: ModelOptions & ClockOptions = {},
): Promise<RebuiltJob> {
  const { now, ...programs } = options;
  options.signal?.throwIfAborted();
  await refuseStale(host, plan, { now });
  const scratch = join(dirname(plan.source), scratchName());
  try {
    const staged = await stageJob(host, plan, scratch, programs).catch((error) => {
      // The scratch files will be gone when this is read.
      if (!(error instanceof DifxError) || !error.message.includes(basename(scratch))) throw error;
      const message = error.message
        .replaceAll(`${scratch}.v2d`, `the .v2d derived from ${plan.source}`)
        .replace(new RegExp(`${basename(scratch)}(_\\d+)?`, "g"), () => plan.name);
      throw new DifxError(error.code, message, { cause: error });
    });
    const [own, listed] = [dirname(plan.input), dirname(plan.jobList)];
    const locked = (directory: string, work: () => Promise<RebuiltJob>): Promise<RebuiltJob> =>
      withPassLock(host, directory, work, options.signal);
    const work = (): Promise<RebuiltJob> => replace(host, plan, staged, { now });
    return await locked(own, (await isSameDirectory(host, own, listed)) ? work : () => locked(listed, work));
  } finally {
    await sweepScratch(host, scratch, now).catch(() => undefined);
  }
}
