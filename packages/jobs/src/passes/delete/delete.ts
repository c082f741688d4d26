import { type HostFiles, ignoreNotFound, jobName, readWith } from "@difx/host/core";
import { JobListDocument } from "@difx/job-files";
import { DifxError } from "@difx/text";
import { basename, dirname, resolve } from "pathe";
import { covers } from "../../allocation/cluster.js";
import { inBatches } from "../batches.js";
import { isInput } from "../locate/walk.js";
import { globMended } from "../mend.js";
import { withPassLock } from "../pass-lock.js";
import { type ClockOptions, type PassHost, refuseRunning } from "../running.js";
import { jobListOf } from "../series.js";
import { examineDirectory } from "./directory.js";
import { DirectoryIndex, filesOfJob } from "./job-files.js";

export interface DeleteTarget {
  readonly kind: "job" | "pass" | "experiment";
  readonly name: string;
  /** The .input, or the directory. */
  readonly path: string;
  /** The jobs that go. */
  readonly inputs: readonly string[];
  /** The files and directories that go, each with all that is in it. */
  readonly paths: readonly string[];
  /** What goes with a directory though it is not evidently DiFX's. Show these before asking. */
  readonly others: readonly string[];
}

/** What would be deleted. Plain data. */
export interface DeletePlan {
  readonly targets: readonly DeleteTarget[];
}

async function matchesOf(files: HostFiles, pattern: string): Promise<string[]> {
  const direct = await globMended(files, pattern);
  const matches = direct.length > 0 ? direct : await files.glob(`${pattern}.input`);
  if (matches.length === 0) throw new DifxError("NOT_FOUND", `${pattern}: no such job or directory`);
  return matches.map((path) => resolve(path));
}

/**
 * Plans to delete jobs, passes or experiments. Each absolute path is a .input, a job's name or a directory, and may
 * hold wildcards. It changes nothing.
 * @throws `NOT_FOUND`, `NOT_A_JOB`, `NOT_A_PASS` or `ALREADY_RUNNING`.
 */
export async function planDelete(
  host: PassHost,
  patterns: readonly string[],
  options: ClockOptions = {},
): Promise<DeletePlan> {
  const indexes = new Map<string, Promise<DirectoryIndex>>();
  const indexOf = (directory: string): Promise<DirectoryIndex> => {
    const index =
      indexes.get(directory) ?? host.readDirectory(directory).then((entries) => new DirectoryIndex(entries));
    indexes.set(directory, index);
    return index;
  };
  const targetAt = async (path: string): Promise<DeleteTarget> => {
    const info = await host.stat(path);
    if (info?.kind === "directory") {
      return { name: basename(path), path, paths: [path], ...(await examineDirectory(host, info)) };
    }
    if (!info || !isInput(path)) {
      throw new DifxError(
        "NOT_A_JOB",
        `${path}: give a job's .input, or the directory of a pass or an experiment`,
      );
    }
    return {
      kind: "job",
      name: jobName(path),
      path,
      inputs: [path],
      paths: await filesOfJob(host, path, indexOf),
      others: [],
    };
  };

  const paths = new Set((await inBatches(patterns, (pattern) => matchesOf(host, pattern))).flat());
  const all = await inBatches([...paths], targetAt);
  const directories = all.filter(({ kind }) => kind !== "job");
  const targets = all.filter(
    (target) => !directories.some((outer) => outer !== target && covers(outer.path, target.path)),
  );
  await inBatches(
    targets.flatMap(({ inputs }) => inputs),
    (input) => refuseRunning(host, input, options),
  );
  return { targets };
}

async function refuseNewJobs(files: HostFiles, { kind, path, inputs }: DeleteTarget): Promise<void> {
  const info = kind === "job" ? undefined : await files.stat(path);
  const planned = new Set(inputs);
  const added = info && (await examineDirectory(files, info)).inputs.find((input) => !planned.has(input));
  if (added)
    throw new DifxError("STALE_PLAN", `${added}: it has appeared since the deletion was planned; try again`);
}

/** A .joblist that named a job which is gone would fail the next run of the pass. */
async function unlist(files: HostFiles, jobList: string, names: ReadonlySet<string>): Promise<void> {
  if (!(await files.stat(jobList))) return;
  await withPassLock(files, dirname(jobList), async () => {
    const list = await readWith(files, jobList, JobListDocument.parse).catch(() => undefined);
    const listed = new Set(list?.jobs.map(({ name }) => name).filter((name) => names.has(name)));
    for (const name of listed) list?.removeJob(name);
    if (list && listed.size > 0) await files.writeFile(jobList, list.toBytes());
  });
}

/**
 * Deletes what a plan names, and takes each job out of its .joblist. Nothing is deleted if a job has started, or a
 * new one has appeared, since the plan was made.
 * @throws `ALREADY_RUNNING` or `STALE_PLAN`.
 */
export async function applyDelete(
  host: PassHost,
  { targets }: DeletePlan,
  options: ClockOptions = {},
): Promise<void> {
  await inBatches(targets, (target) => refuseNewJobs(host, target));
  await inBatches(
    targets.flatMap(({ inputs }) => inputs),
    (input) => refuseRunning(host, input, options),
  );
  const lists = new Map<string, Set<string>>();
  try {
    for (const { kind, name, path, paths } of targets) {
      // The .input goes last, so that a job whose deletion fails part-way can still be named to finish it.
      for (const each of [...paths.filter((other) => other !== path), path]) {
        await host.remove(each, { recursive: true }).catch(ignoreNotFound);
      }
      if (kind === "job")
        lists.set(jobListOf(path), (lists.get(jobListOf(path)) ?? new Set<string>()).add(name));
    }
  } finally {
    for (const [jobList, names] of lists) await unlist(host, jobList, names);
  }
}
