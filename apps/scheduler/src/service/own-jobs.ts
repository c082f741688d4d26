import { type ListedJob, matchOutsideJobs, type OutsideJob, type Schedule } from "@difx/jobs";

/** A job's last messages can come after its outcome. */
const AFTERGLOW_MS = 5000;
/** Whoever logs a job's last message needs a moment to do so. */
const LOGGED_MS = 500;
/** An end that is heard this soon after the service's own run of a job may be a straggler from that. */
const STRAGGLER_MS = 60_000;
const ENDS = ["Done", "MpiDone", "Crashed", "Terminated"];

/** Gives the jobs whose messages are the service's own: those that it runs, and those that have only just ended. */
export function ownJobs(schedule: Schedule): () => readonly ListedJob[] {
  const ended = new Set<ListedJob>();
  schedule.subscribe((event) => {
    if (event.kind !== "attempt") return;
    ended.add(event.job);
    setTimeout(() => ended.delete(event.job), AFTERGLOW_MS).unref();
  });
  return () => [...schedule.active(), ...ended];
}

/** Makes the step that takes up the outcomes of listed jobs which somebody else has run, each once. */
export function outcomesFromElsewhere(schedule: Schedule): (outside: readonly OutsideJob[]) => Promise<void> {
  const seen = new WeakSet<OutsideJob>();
  return async (outside) => {
    const ended = outside.filter(
      (heard) =>
        !seen.has(heard) && ENDS.includes(heard.reported ?? "") && Date.now() - heard.activityAt > LOGGED_MS,
    );
    if (ended.length === 0) return;
    for (const heard of ended) seen.add(heard);
    const pairs = [...matchOutsideJobs(ended, schedule.list())];
    await schedule.readOutcomes(
      pairs.flatMap(([{ activityAt }, { id, endedAt = 0 }]) =>
        activityAt - endedAt > STRAGGLER_MS ? id : [],
      ),
    );
  };
}
