import { HostError, type HostFiles, ignoreNotFound } from "@difx/host/core";
import { join } from "pathe";
import { scratchName } from "./scratch.js";

// The lock is a directory that holds one file, named after its holder. It is taken by renaming such a directory
// into place, which fails while another is there. It is freed, or broken, by removing that one file, so two
// processes that both find it stale cannot break each other's new lock.

/** It is held for a few renames. One that is this old belongs to a process that has died. */
const STALE_MS = 30_000;

export const LOCK_NAME = ".difx-lock";

/** For `catch`: another process holds the lock, or has just freed it. */
function ignoreRace(error: unknown): false {
  if (error instanceof HostError && ["ALREADY_EXISTS", "NOT_EMPTY", "NOT_FOUND"].includes(error.code))
    return false;
  throw error;
}

async function free(files: HostFiles, lock: string, holder: string | undefined): Promise<void> {
  if (holder) await files.remove(holder).catch(ignoreNotFound);
  await files.rmdir(lock).catch(ignoreRace);
}

/** Each try writes the claim again. That paces the wait, and tells the time by the clock that stamped the holder's. */
async function take(
  files: HostFiles,
  claim: string,
  mark: string,
  lock: string,
  signal?: AbortSignal,
): Promise<void> {
  await files.mkdir(claim);
  for (;;) {
    signal?.throwIfAborted();
    await files.writeFile(join(claim, mark), "");
    if (await files.move(claim, lock).then(() => true, ignoreRace)) return;
    const now = (await files.stat(join(claim, mark)))?.modified ?? 0;
    const [holder] = (await files.readDirectory(lock).catch(ignoreNotFound)) ?? [];
    if (!holder || Math.abs(now - holder.modified) > STALE_MS) await free(files, lock, holder?.path);
  }
}

/** Does `work` while no other process changes the jobs or the .joblist in a directory. It must be brief. */
export async function withPassLock<T>(
  files: HostFiles,
  directory: string,
  work: () => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const mark = scratchName();
  const [claim, lock] = [join(directory, mark), join(directory, LOCK_NAME)];
  try {
    await take(files, claim, mark, lock, signal);
  } catch (error) {
    await files.remove(claim, { recursive: true }).catch(() => undefined);
    throw error;
  }
  try {
    return await work();
  } finally {
    // A lock that cannot be freed goes stale, which is better than hiding how the work ended.
    await free(files, lock, join(lock, mark)).catch(() => undefined);
  }
}
