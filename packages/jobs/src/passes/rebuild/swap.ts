import { type HostFiles, ignoreNotFound, JOB_EXTENSIONS, jobFile, readWith } from "@difx/host/core";
import { JobListDocument, type JobListEntry } from "@difx/job-files";
import { DifxError, messageOf } from "@difx/text";
import { basename, dirname, join, relative, resolve } from "pathe";
import { isScratch } from "../scratch.js";
import { rebuildV2dNames } from "./note.js";

// A rebuild ends with some twenty renames. They are written down first, so that if the process is killed among
// them, the next to use the pass can tell how far it got. Without its .input a job cannot start, so that goes first
// and comes last: a swap is done exactly when the new one is in place.

export const SWAP_NAME = ".difx-swap";

/** The renames that put a staged job in an old one's place. */
export interface Swap {
  readonly input: string;
  /** The old job's files, with the .input first. Each gets `suffix`. */
  readonly setAside: readonly string[];
  readonly suffix: string;
  /** Each staged file and the path that it is to have, with the .input last. */
  readonly moves: readonly (readonly [from: string, to: string])[];
  readonly jobList: string;
  /** The job's new line there. */
  readonly entry: JobListEntry | undefined;
}

/** The files beside a job's .input that a rebuild may replace. */
export function ownPaths(input: string): string[] {
  return [...JOB_EXTENSIONS, ".channelflags"].map((extension) => jobFile(input, extension));
}

function withPaths(swap: Swap, change: (path: string) => string): Swap {
  return {
    ...swap,
    input: change(swap.input),
    setAside: swap.setAside.map(change),
    moves: swap.moves.map(([from, to]) => [change(from), change(to)]),
    jobList: change(swap.jobList),
  };
}

/** Its paths are relative, so that a copy of the pass is mended in the copy. */
export function writeSwap(files: HostFiles, swap: Swap): Promise<void> {
  const directory = dirname(swap.input);
  const kept = withPaths(swap, (path) => relative(directory, path));
  return files.writeFile(join(directory, SWAP_NAME), `${JSON.stringify({ format: 1, ...kept }, null, 2)}\n`);
}

/** Anybody who can write in a pass can leave such a file, so it may name nothing but one job's own. */
function isOfOneJob({ input, setAside, suffix, moves, jobList }: Swap, directory: string): boolean {
  const own = new Set([input, ...ownPaths(input), ...rebuildV2dNames(input)]);
  return (
    dirname(input) === directory &&
    input.endsWith(".input") &&
    jobList.endsWith(".joblist") &&
    /^\.\d+$/.test(suffix) &&
    setAside.every((path) => own.has(path) || basename(path) === basename(jobFile(input, ".difx"))) &&
    moves.at(-1)?.[1] === input &&
    moves.every(([from, to]) => isScratch(from) && own.has(to))
  );
}

async function readSwap(files: HostFiles, directory: string): Promise<Swap | undefined> {
  const file = join(directory, SWAP_NAME);
  const bytes = await files.readFile(file, { maxBytes: 2 ** 20 }).catch(ignoreNotFound);
  if (!bytes) return undefined;
  try {
    const swap = withPaths(JSON.parse(new TextDecoder().decode(bytes)), (path) => resolve(directory, path));
    if (isOfOneJob(swap, resolve(directory))) return swap;
  } catch {
    // Whatever is wrong with it, the remedy is the same.
  }
  throw new DifxError("NOT_UNDONE", `${file}: it is not the record of a rebuild; remove it`);
}

/** The .joblist with the job's line brought up to date, or a warning if it cannot be. */
export async function updatedList(
  files: HostFiles,
  { jobList, input, entry }: Swap,
): Promise<Uint8Array | string | undefined> {
  const name = basename(jobFile(input, ""));
  try {
    const list = await readWith(files, jobList, JobListDocument.parse).catch(ignoreNotFound);
    const isListed = list?.jobs.some((job) => job.name === name);
    return entry && isListed ? list?.setJob(name, { ...entry, name }).toBytes() : undefined;
  } catch (error) {
    return `${basename(jobList)} is left as it is: ${messageOf(error)}`;
  }
}

export function forgetSwap(files: HostFiles, { input }: Swap): Promise<void> {
  return files.remove(join(dirname(input), SWAP_NAME)).catch(ignoreNotFound);
}

/** Takes back as much of a swap as was done, by renames alone. It can be cut short and begun again. */
export async function undoSwap(files: HostFiles, swap: Swap): Promise<void> {
  const { moves, setAside, suffix } = swap;
  const has = async (path: string): Promise<boolean> => (await files.stat(path)) !== undefined;
  for (const [from, to] of moves.toReversed()) {
    // Somebody may have cleared the scratch files away, and the old job's own file must not pass for one.
    const isOld = setAside.includes(to) && !(await has(to + suffix));
    if (!isOld && !(await has(from)) && (await has(to))) await files.move(to, from);
  }
  for (const path of setAside.toReversed()) {
    if ((await has(path + suffix)) && !(await has(path))) await files.move(path + suffix, path);
  }
  await forgetSwap(files, swap);
}

/** Finishes or undoes the swap that a killed process left in a directory, and gives it. Hold the pass's lock. */
export async function settleSwap(files: HostFiles, directory: string): Promise<Swap | undefined> {
  const swap = await readSwap(files, directory);
  if (!swap) return undefined;
  if (!(await files.stat(swap.input))) return undoSwap(files, swap).then(() => swap);
  // If the staged .input is still there, nothing had been renamed, or the job has been made afresh since.
  const isDone =
    !(await files.stat(swap.moves.at(-1)?.[0] ?? "")) && (await files.stat(swap.input + swap.suffix));
  const list = isDone && (await updatedList(files, swap));
  if (list instanceof Uint8Array) await files.writeFile(swap.jobList, list);
  await forgetSwap(files, swap);
  return swap;
}
