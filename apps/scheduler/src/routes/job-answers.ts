import { type ListedJob, listedLabel, listedReason, positionsOf, type Schedule } from "@difx/jobs";
import type { JobAnswer } from "../core/answers.js";

/** Makes the function that adds to jobs their labels, places and reasons for waiting. */
export function jobAnswers(schedule: Schedule): (jobs: readonly ListedJob[]) => JobAnswer[] {
  let positions: Map<number, number> | undefined;
  // A running job's progress moves nobody in the line, and is most of the changes.
  const running = new Set<number>();
  schedule.subscribe((event) => {
    for (const id of event.kind === "change" ? event.ids : []) {
      const hasBegun = schedule.get(id)?.begun !== undefined;
      if (!hasBegun || !running.has(id)) positions = undefined;
      if (hasBegun) running.add(id);
      else running.delete(id);
    }
  });
  return (jobs) => {
    positions ??= positionsOf(schedule.list());
    const [{ status }, now] = [schedule, Date.now()];
    return jobs.map((job) => {
      const position = positions?.get(job.id);
      return {
        ...job,
        position,
        label: listedLabel(job, position),
        reason: listedReason(job, status, now, position),
      };
    });
  };
}
