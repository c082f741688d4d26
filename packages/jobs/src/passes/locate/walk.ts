import { type FileInfo, HostError, type HostFiles } from "@difx/host/core";
import { basename } from "pathe";
import { readMended } from "../mend.js";
import { isScratch } from "../scratch.js";

/** A directory and what it holds. `depth` is 0 for the one at which a walk began. */
export interface Listing {
  readonly directory: string;
  readonly depth: number;
  readonly entries: readonly FileInfo[];
}

/** The directories that belong to one job, and their earlier copies. */
export const OF_A_JOB = /\.(difx|runs)(\.\d+)?$/;

/** Whether a path names a job. Editors and file servers leave hidden files with the same ending. */
export function isInput(path: string): boolean {
  return path.endsWith(".input") && !basename(path).startsWith(".") && !isScratch(path);
}

export function inputsIn({ entries }: Pick<Listing, "entries">): string[] {
  return entries.filter(({ kind, path }) => kind === "file" && isInput(path)).map(({ path }) => path);
}

function skipUnreadable(error: unknown): [] {
  if (error instanceof HostError && ["NOT_FOUND", "ACCESS_DENIED"].includes(error.code)) return [];
  throw error;
}

/** Lists a directory and those below it that could hold jobs, nearest first, and each once however it is linked. */
export async function* walk(files: HostFiles, top: FileInfo, maxDepth: number): AsyncGenerator<Listing> {
  const seen = new Set([top.identity ?? top.path]);
  const waiting = [{ directory: top.path, depth: 0 }];
  for (const { directory, depth } of waiting) {
    const listing = readMended(files, directory);
    const entries = await (depth === 0 ? listing : listing.catch(skipUnreadable));
    yield { directory, depth, entries };
    for (const { kind, path, identity = path } of depth < maxDepth ? entries : []) {
      if (kind !== "directory" || seen.has(identity) || OF_A_JOB.test(path) || basename(path).startsWith("."))
        continue;
      seen.add(identity);
      waiting.push({ directory: path, depth: depth + 1 });
    }
  }
}
