import { type ListedJob, standingOf } from "@difx/jobs/core";
import { liveState } from "../../../live/state.js";
import { createStore, type Store, withMembers } from "../../../ui/store.js";
import { idsOf } from "./listing.js";

/** The ids of the selected jobs. It may name jobs that have since gone. */
export const selection: Store<ReadonlySet<number>> = createStore<ReadonlySet<number>>(new Set());

export function select(jobs: readonly ListedJob[], isSelected: boolean): void {
  const listed = [...selection.get()].filter((id) => liveState().jobs.has(id));
  selection.set(withMembers(listed, idsOf(jobs), isSelected));
}

export function areSelected(jobs: readonly ListedJob[]): boolean {
  return jobs.length > 0 && jobs.every(({ id }) => selection.get().has(id));
}

export function isIncomplete(job: ListedJob): boolean {
  return standingOf(job) !== "complete";
}

/** Of these jobs, leaves just the incomplete ones selected. */
export function selectIncomplete(jobs: readonly ListedJob[]): void {
  select(jobs, false);
  select(jobs.filter(isIncomplete), true);
}

export function unselectAll(): void {
  selection.set(new Set());
}
