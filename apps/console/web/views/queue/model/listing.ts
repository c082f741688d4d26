import { isInLine, type JobTree, jobTree, type ListedJob, positionsOf } from "@difx/jobs/core";
import type { ServiceState } from "@difx/scheduler/core";
import { liveState, useLive } from "../../../live/state.js";

/** What follows from the list of jobs. A part that has not changed is the same object as before. */
export interface Listing {
  readonly jobs: ServiceState["jobs"];
  readonly tree: JobTree;
  /** The place of each waiting job by its id, in the order of the line. */
  readonly positions: ReadonlyMap<number, number>;
}

let latest: Listing | undefined;
let waiting: readonly ListedJob[] = [];

function listingOf({ jobs }: ServiceState): Listing {
  if (latest?.jobs === jobs) return latest;
  // Most changes are a running job's progress, after which the line need not be sorted again.
  const line = [...jobs.values()].filter(isInLine);
  const isSame = line.length === waiting.length && line.every((job, index) => job === waiting[index]);
  const positions = isSame && latest ? latest.positions : positionsOf(line);
  waiting = line;
  latest = { jobs, tree: jobTree(jobs.values(), latest?.tree), positions };
  return latest;
}

export function useListing(): Listing {
  return useLive(listingOf);
}

/** For event handlers. */
export function listing(): Listing {
  return listingOf(liveState());
}

export function jobsWithIds(ids: Iterable<number>): ListedJob[] {
  const { jobs } = liveState();
  return Array.from(ids).flatMap((id) => jobs.get(id) ?? []);
}

export function idsOf(jobs: readonly ListedJob[]): number[] {
  return jobs.map(({ id }) => id);
}
