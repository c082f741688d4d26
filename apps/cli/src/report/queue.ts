import { type Attempt, isEndState, jobProgress } from "@difx/jobs/core";
import type { FringeNote, JobAnswer, QueueAnswer } from "@difx/scheduler/core";
import { formatDuration, formatUtc } from "@difx/time";
import { printJson, say, sayTable } from "../output.js";

type Flags = { readonly json?: boolean; readonly log?: boolean };

const timeOf = (at: number): string => `${formatUtc(at)} UTC`;

function progressOf(job: JobAnswer): string {
  const { percent, remaining } = jobProgress(job, Date.now());
  if (job.launchedAt === undefined || isEndState(job.state)) return "";
  return `${percent} %${remaining === undefined ? "" : `, ${formatDuration(Math.round(remaining))} to go`}`;
}

function fringeFlag({ state, notes }: JobAnswer): string {
  const note = notes?.fringes as FringeNote | undefined;
  return note?.flagged && isEndState(state) ? `no fringe to ${note.noFringe.join(", ")}` : "";
}

export function printJobs(jobs: readonly JobAnswer[], { json }: Flags): void {
  if (json) {
    printJson({ jobs });
    return;
  }
  if (jobs.length === 0) {
    say("no job is listed");
    return;
  }
  const inTurn = jobs.toSorted((a, b) => (a.position ?? 0) - (b.position ?? 0));
  const rows = inTurn.map((job) => {
    const marks = [
      fringeFlag(job),
      job.priority !== 0 && `priority ${job.priority}`,
      job.stopAfter && "the queue stops after it",
    ];
    return [
      String(job.id),
      job.name,
      job.label,
      [progressOf(job), job.reason, ...marks].filter(Boolean).join("; "),
    ];
  });
  sayTable([["Id", "Job", "State", ""], ...rows]);
}

export function printQueue(queue: QueueAnswer, { json }: Flags): void {
  if (json) {
    printJson(queue);
    return;
  }
  const counts = Object.entries(queue.counts).map(([state, count]) => `${count} ${state}`);
  say(
    `the queue is ${queue.paused ? "paused" : "working"}, ${queue.maxJobs} at a time: ${counts.join(", ") || "no job is listed"}`,
  );
  if (queue.obstacle) say(`no job can start: ${queue.obstacle}`);
  if (queue.stoppingAfter) say(`it stops after ${queue.stoppingAfter}`);
  for (const { pattern } of queue.watches) say(`watching ${pattern}`);
  for (const { name, reported, fraction } of queue.outside) {
    say(`started elsewhere: ${name}, ${reported ?? "heard"}, ${Math.round(100 * fraction)} %`);
  }
}

export function printAttempts(
  job: JobAnswer,
  { attempts }: { readonly attempts: readonly Attempt[] },
  flags: Flags,
): void {
  if (flags.json) {
    printJson({ ...job, attempts });
    return;
  }
  say(`${job.input}: ${[job.label, job.reason].filter(Boolean).join(": ")}`);
  for (const { number, state, reason, warnings, startedAt, endedAt, layout, log } of attempts) {
    say(
      `attempt ${number}: ${state}, from ${timeOf(startedAt)}, for ${formatDuration(Math.round((endedAt - startedAt) / 1000))}`,
    );
    const processors = layout?.processors.map(({ node, threads }) => `${node} (${threads})`).join(", ");
    const nodes =
      layout && `head ${layout.manager}; data ${layout.datastreams.join(", ")}; processors ${processors}`;
    const logged = log.to > log.from && `log: ${log.file}, bytes ${log.from} to ${log.to}`;
    const lines = [reason, ...warnings, nodes, logged, ...(flags.log ? log.text.split("\n") : [])];
    for (const line of lines) if (line) say(`    ${line}`);
  }
}
