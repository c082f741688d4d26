import { type HostFiles, hasWildcards } from "@difx/host/core";
import { basename, dirname, join } from "pathe";
import { withPassLock } from "./pass-lock.js";
import { SWAP_NAME, settleSwap } from "./rebuild/swap.js";
import { sweepScratch } from "./scratch.js";

// A rebuild that is killed during its last renames leaves its job without a .input. Whatever looks for jobs goes
// through these, which put that right. One that is still at work is waited for, since it holds the lock.

async function mendPass(files: HostFiles, directory: string): Promise<void> {
  const staged = (await withPassLock(files, directory, () => settleSwap(files, directory)))?.moves[0]?.[0];
  if (staged) await sweepScratch(files, staged).catch(() => undefined);
}

/** For a look-up, which must work in a pass that it may only read. */
function tryToMend(files: HostFiles, directory: string): Promise<void> {
  return mendPass(files, directory).catch(() => undefined);
}

/** Brings a job back if a killed rebuild has left it half replaced. */
export async function mendJob(files: HostFiles, input: string): Promise<void> {
  const directory = dirname(input);
  // What cannot even be looked at is for the caller's own reading to put into words.
  const [job, swap] = await Promise.all(
    [input, join(directory, SWAP_NAME)].map((path) => files.stat(path).catch(() => undefined)),
  );
  if (swap) await (job ? tryToMend : mendPass)(files, directory);
}

/** `readDirectory`, with the pass mended. */
export async function readMended(
  files: HostFiles,
  directory: string,
): ReturnType<HostFiles["readDirectory"]> {
  const entries = await files.readDirectory(directory);
  if (!entries.some(({ path }) => basename(path) === SWAP_NAME)) return entries;
  await tryToMend(files, directory);
  return files.readDirectory(directory);
}

/** `glob`, with the passes mended that the pattern's last part looks into. */
export async function globMended(files: HostFiles, pattern: string): Promise<string[]> {
  const matches = await files.glob(pattern);
  const mayHideJobs = hasWildcards(pattern.replace(/\\./g, "")) || /\.joblist$/i.test(pattern);
  if (matches.length > 0 && !mayHideJobs) return matches;
  const swaps = await files.glob(`${dirname(pattern)}/${SWAP_NAME}`).catch(() => []);
  for (const path of swaps) await tryToMend(files, dirname(path));
  return swaps.length > 0 ? files.glob(pattern) : matches;
}
