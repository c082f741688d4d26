import type { ListedJob, Schedule } from "@difx/jobs";

/** A job's last messages can come after its outcome. */
const AFTERGLOW_MS = 5000;

/** Gives the jobs whose messages are the service's own: those that it runs, and those that have only just ended. */
export function ownJobs(schedule: Schedule): () => readonly ListedJob[] {
  let ended: { readonly job: ListedJob; readonly at: number }[] = [];
  schedule.subscribe((event) => {
    if (event.kind === "attempt") ended.push({ job: event.job, at: performance.now() });
  });
  return () => {
    const since = performance.now() - AFTERGLOW_MS;
    if ((ended[0]?.at ?? since) < since) ended = ended.filter(({ at }) => at >= since);
    return ended.length === 0 ? schedule.active() : [...schedule.active(), ...ended.map(({ job }) => job)];
  };
}
