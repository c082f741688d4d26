import { type Attempt, listedLabel, type Schedule } from "@difx/jobs";
import type { Notices } from "./notices.js";
import type { Webhook } from "./webhook.js";

const FAILED = ["failed", "config-failed"];

function levelOf({ state }: Attempt): "error" | "warning" | "info" {
  return FAILED.includes(state) ? "error" : state === "done-with-errors" ? "warning" : "info";
}

export function countStates(jobs: readonly { readonly state: string }[]): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const { state } of jobs) counts[state] = (counts[state] ?? 0) + 1;
  return counts;
}

/** Tells the log, the console and the webhook of each job's end, and of an empty queue. */
export function announce(schedule: Schedule, notices: Notices, webhook: Webhook, title: () => string): void {
  let obstacle: string | undefined;
  schedule.subscribe((event) => {
    if (event.kind === "attempt") {
      const { job, attempt } = event;
      const { id, name, input, state, reason, cause, log, attempts } = job;
      const said =
        state === "scheduled"
          ? `will be tried again (${reason})`
          : [listedLabel(job), reason].filter(Boolean).join(": ");
      notices.tell(levelOf(attempt), `${name}: ${said}`);
      if (!FAILED.includes(state)) return;
      const text = `${title()}: ${name}: ${said}`;
      webhook.send({
        event: "job-failed",
        text,
        job: { id, name, input, state, reason, cause, log, attempts },
      });
    } else if (event.kind === "empty") {
      const counts = countStates(schedule.list());
      const text = `the queue is empty: ${Object.entries(counts)
        .map(([state, count]) => `${count} ${state}`)
        .join(", ")}`;
      notices.tell("info", text);
      webhook.send({ event: "queue-empty", text: `${title()}: ${text}`, counts });
    } else if (event.ids.length === 0 && schedule.status.obstacle !== obstacle) {
      obstacle = schedule.status.obstacle;
      if (obstacle) notices.tell("warning", `no job can start: ${obstacle}`);
    }
  });
}
