import { escapeWildcards, type HostFiles } from "@difx/host/core";
import { findLocatable, locateJobs } from "../passes/locate/locate.js";
import type { Kept } from "./roster.js";
import type { NewJob } from "./turns.js";

type KeptWatch = Kept["watches"][number];

/** What a repeated look-up has found. */
export interface WatchNews {
  readonly added: readonly NewJob[];
  readonly gone: readonly string[];
  readonly matched: readonly string[];
}

/**
 * Looks again; `undefined` if nothing has changed. Only a match that is new since last time is added, so a job that
 * an operator has removed stays away.
 */
export async function lookAgain(files: HostFiles, watch: KeptWatch): Promise<WatchNews | undefined> {
  const matched = await findLocatable(files, [watch.pattern]);
  const [before, now] = [new Set(watch.matched), new Set(matched)];
  const fresh = matched.filter((input) => !before.has(input));
  const gone: string[] = [];
  for (const input of watch.matched) if (!now.has(input) && !(await files.stat(input))) gone.push(input);
  if (fresh.length + gone.length === 0) return undefined;
  const added = await locateJobs(files, fresh.map(escapeWildcards), watch);
  return {
    added,
    gone,
    matched: [...new Set([...watch.matched, ...fresh])].filter((each) => !gone.includes(each)),
  };
}
