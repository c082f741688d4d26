import { type HostFiles, ignoreNotFound, type ModelOptions, nextSuffix, readWith } from "@difx/host/core";
import { JobListDocument } from "@difx/job-files";
import { DifxError, messageOf } from "@difx/text";
import { basename, dirname, join } from "pathe";
import { withPassLock } from "../pass-lock.js";
import { type ClockOptions, refuseRunning } from "../running.js";
import { isScratch, scratchName } from "../scratch.js";
import { type RebuildPlan, replacedPaths } from "./plan.js";
import { type RebuildHost, type StagedJob, stageJob } from "./stage.js";
import { existing } from "./subject.js";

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

/** Scratch files this old were left by a process that was killed. */
const ABANDONED_MS = 86_400_000;

/** Renames that can be taken back. */
class Moves {
  readonly #done: (readonly [string, string])[] = [];

  constructor(readonly files: HostFiles) {}

  async make(from: string, to: string): Promise<void> {
    await this.files.move(from, to);
    this.#done.push([from, to]);
  }

  /** Takes back all that it can, and throws `cause`, or `NOT_UNDONE` with what is left to do by hand. */
  async undo(cause: unknown): Promise<never> {
    const left: string[] = [];
    for (const [from, to] of this.#done.toReversed()) {
      await this.files
        .move(to, from)
        .catch(() => left.push(isScratch(from) ? `remove ${to}` : `rename ${to} to ${from}`));
    }
    if (left.length === 0) throw cause;
    throw new DifxError("NOT_UNDONE", `${messageOf(cause)}; to get the job back, ${left.join(", ")}`, {
      cause,
    });
  }
}

/** The .joblist with the job's line brought up to date, or a warning if it cannot be. */
async function updatedList(
  files: HostFiles,
  { jobList, name }: RebuildPlan,
  { entry }: StagedJob,
): Promise<Uint8Array | string | undefined> {
  try {
    const list = await readWith(files, jobList, JobListDocument.parse).catch(ignoreNotFound);
    const isListed = list?.jobs.some((job) => job.name === name);
    return entry && isListed ? list?.setJob(name, { ...entry, name }).toBytes() : undefined;
  } catch (error) {
    return `${basename(jobList)} is left as it is: ${messageOf(error)}`;
  }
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

/** Puts the staged job in the old one's place. Without its .input a job cannot start, so that goes first and comes last. */
async function swap(
  host: RebuildHost,
  plan: RebuildPlan,
  staged: StagedJob,
  options: ClockOptions,
): Promise<RebuiltJob> {
  await refuseStale(host, plan, options);
  const paths = replacedPaths(plan);
  const [setAside, suffix] = [await existing(host, paths), await nextSuffix(host, plan.input, paths)];
  const list = await updatedList(host, plan, staged);
  const moves = new Moves(host);
  try {
    for (const path of setAside) {
      await moves.make(path, path + suffix);
      if (path === plan.input) await refuseRunning(host, plan.input, {});
    }
    for (const [from, to] of staged.moves) await moves.make(from, to);
    if (list instanceof Uint8Array) await host.writeFile(plan.jobList, list);
  } catch (error) {
    return moves.undo(error);
  }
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

async function sweep(files: HostFiles, scratch: string, now = 0): Promise<void> {
  for (const { path, modified } of await files.readDirectory(dirname(scratch))) {
    const isLeft = path.startsWith(scratch) || (isScratch(path) && now - modified > ABANDONED_MS);
    if (isLeft) await files.remove(path, { recursive: true }).catch(ignoreNotFound);
  }
}

/**
 * Carries out a rebuild. If vex2difx or the delay model fails, or `signal` aborts, the pass is as it was. No other
 * job's files are touched, so others may run, or be rebuilt, meanwhile.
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
    return await withPassLock(
      host,
      dirname(plan.jobList),
      () => swap(host, plan, staged, { now }),
      options.signal,
    );
  } finally {
    await sweep(host, scratch, now).catch(() => undefined);
  }
}
