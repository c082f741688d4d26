import { isEndState, jobProgress, type QueuedJob } from "@difx/jobs";
import { count, markFailed, printJson, say, shortPath } from "../output.js";
import { adviceFor } from "./wording.js";

const GOOD = ["done", "skipped", "config-passed"];

/** The command line knows only how jobs end. One that has not is told as what this command did with it. */
function asReported(job: QueuedJob): QueuedJob {
  if (job.state === "unscheduled") return { ...job, state: "stopped" };
  if (isEndState(job.state)) return job;
  if (job.state === "stopping")
    return { ...job, state: "stopped", reason: "told to stop, but not waited for" };
  return { ...job, state: "skipped", reason: "left running" };
}

function toJson(job: QueuedJob): object {
  const { name, input, state, reason, cause, log, stationsWithoutData, rebuilt, warnings, resumeAt } = job;
  const { elapsed, speedUp } = jobProgress(job, Date.now());
  return {
    name,
    input,
    state,
    reason,
    cause,
    stationsWithoutData,
    rebuilt,
    resumeAt,
    slurmJob: job.slurmJob,
    log,
    warnings,
    elapsed,
    speedUp,
  };
}

/** Jobs that were never launched and share a reason are named together. */
function groupUnlaunched(jobs: readonly QueuedJob[]): QueuedJob[][] {
  const groups = new Map<string, QueuedJob[]>();
  for (const job of jobs) {
    const key = job.launchedAt || job.cause === "config" ? job.input : `${job.state} ${job.reason}`;
    const group = groups.get(key) ?? [];
    group.push(job);
    groups.set(key, group);
  }
  return [...groups.values()];
}

/** Names every job that is not simply done, with its reason and its log, and sets the exit code. */
export function printSummary(all: readonly QueuedJob[], options: { readonly json?: boolean }): void {
  const jobs = all.map(asReported);
  if (all.some(({ state }) => !GOOD.includes(state))) markFailed();
  if (options.json) {
    printJson({ jobs: jobs.map(toJson) });
    return;
  }

  for (const group of groupUnlaunched(
    jobs.filter(({ state, rebuilt }) => (state !== "done" || rebuilt) && state !== "config-passed"),
  )) {
    const [job] = group as [QueuedJob];
    say(`${group.map(({ name }) => name).join(", ")}: ${job.state}`);
    if (job.reason) say(`    ${job.reason}`);
    const advice = adviceFor(job);
    if (advice) say(`    ${advice}`);
    if (group.length === 1 && job.state !== "skipped") {
      say(
        `    log: ${shortPath(job.log)}${job.layout || job.slurmJob || job.cause === "slurm" ? "" : " (nothing added: it was not launched)"}`,
      );
    }
  }
  const states = new Map<string, number>();
  for (const { state } of jobs) states.set(state, (states.get(state) ?? 0) + 1);
  say(
    `${count(jobs.length, "job")}: ${Array.from(states, ([state, number]) => `${number} ${state}`).join(", ")}`,
  );
}
