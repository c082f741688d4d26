import { type HostFiles, ignoreNotFound } from "@difx/host/core";
import { basename, dirname } from "pathe";

const SCRATCH = /^difxtmp[0-9a-f]{12}(?:[._]|$)/;
/** Scratch files this old were left by a process that was killed. */
const ABANDONED_MS = 86_400_000;

/** A stem for temporary files in a pass that nothing else has. vex2difx takes only letters and digits. */
export function scratchName(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(6));
  return `difxtmp${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

/** Whether a file has such a name. Another process may be using it, or may have been killed; it is no job to run. */
export function isScratch(path: string): boolean {
  return SCRATCH.test(basename(path));
}

/** Removes the scratch files that share a stem with this one and, given the time, those that were abandoned. */
export async function sweepScratch(files: HostFiles, scratch: string, now = 0): Promise<void> {
  const stemOf = (path: string): string => basename(path).split(/[._]/, 1).join();
  for (const { path, modified } of await files.readDirectory(dirname(scratch))) {
    const isLeft = isScratch(path) && (stemOf(path) === stemOf(scratch) || now - modified > ABANDONED_MS);
    if (isLeft) await files.remove(path, { recursive: true }).catch(ignoreNotFound);
  }
}
