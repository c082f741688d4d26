import { isEndState, type ListedJob } from "@difx/jobs/core";
import type { DatabaseNote, FringeNote } from "@difx/scheduler/core";

/** A note outlives its run, and counts only until there is another. */
export function fringeNote({ state, attempts, notes }: ListedJob): FringeNote | undefined {
  const note = notes?.fringes as FringeNote | undefined;
  return isEndState(state) && (attempts === 0 || attempts === note?.attempt) ? note : undefined;
}

/** Such as `No fringe: CC`. */
export function fringeWarning(job: ListedJob): string | undefined {
  const stations = fringeNote(job)?.noFringe ?? [];
  return stations.length > 0 ? `No fringe: ${stations.join(", ")}` : undefined;
}

export function databaseNote({ notes }: ListedJob): DatabaseNote | undefined {
  return notes?.database as DatabaseNote | undefined;
}
