import { isEndState, type ListedJob } from "@difx/jobs/core";
import type { DatabaseNote } from "@difx/scheduler/core";

type FringeNote = { readonly noFringe?: readonly string[]; readonly flagged?: unknown };

/** A note outlives its run, so it is not shown once the job is in line again. */
function fringeNote({ state, notes }: ListedJob): FringeNote {
  return (isEndState(state) && (notes?.fringes as FringeNote | undefined)) || {};
}

export function stationsWithoutFringe(job: ListedJob): readonly string[] {
  return fringeNote(job).noFringe ?? [];
}

/** Such as `No fringe: CC`. */
export function fringeWarning(job: ListedJob): string | undefined {
  const stations = stationsWithoutFringe(job);
  if (stations.length > 0) return `No fringe: ${stations.join(", ")}`;
  return fringeNote(job).flagged ? "No fringe" : undefined;
}

export function databaseNote({ notes }: ListedJob): DatabaseNote | undefined {
  return notes?.database as DatabaseNote | undefined;
}
