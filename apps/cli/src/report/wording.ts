import { type Layout, layoutRanks } from "@difx/host";
import { type JobFailure, jobProgress, type QueuedJob, stationWeights } from "@difx/jobs";
import { formatDuration } from "@difx/time";
import { count } from "../output.js";

const ADVICE: Readonly<Partial<Record<JobFailure, string>>> = {
  moved: "--relocate mends the paths, keeping the originals; --ignore-moved runs it as it is",
  version: "run vex2difx again, choose the DiFX with --difx-version, or add --override-version",
  "missing-data":
    "restore the data; --skip-missing rebuilds the job without those stations, and --assume-data runs it without looking",
  rebuild: "restore the data, or mend what stops the rebuild",
  layout: "mend the file, or add --machines choose",
  config: "mend the job; --ignore-config-check launches it regardless",
  "no-processor": "allow more nodes (--use-sources, --use-head), or ask for fewer threads",
};

/** The flags that get round a failure, where there are any. */
export function adviceFor({ cause, resumeAt }: Pick<QueuedJob, "cause" | "resumeAt">): string | undefined {
  if (cause !== "partial-output") return cause && ADVICE[cause];
  const restart = resumeAt ? `; --restart ${resumeAt} on this job alone carries on from there` : "";
  return `--redo-partial renames it aside and runs the job again${restart}`;
}

export function describeLayout(layout: Layout): string {
  const ranks = layoutRanks(layout);
  const nodes = new Set(ranks).size;
  const threads = layout.processors.reduce((sum, processor) => sum + processor.threads, 0);
  const where = nodes === 1 ? layout.manager : count(nodes, "node");
  return `${count(ranks.length, "rank")} and ${count(threads, "processing thread")} on ${where}`;
}

export function describeWeights(job: QueuedJob): string {
  return Array.from(stationWeights(job), ([station, weight]) => `${station} ${weight.toFixed(2)}`).join(" ");
}

export function describeRemaining(job: QueuedJob, now: number): string {
  const { remaining } = jobProgress(job, now);
  return remaining === undefined ? "" : `${formatDuration(remaining)} left`;
}

/** How a job ended, in one line. */
export function describeEnd(job: QueuedJob): string {
  const { elapsed, speedUp } = jobProgress(job, Date.now());
  const pace =
    job.state.startsWith("done") && speedUp ? `, ${Number(speedUp.toPrecision(2))}x real time` : "";
  const time = elapsed === undefined ? "" : ` (${formatDuration(elapsed)}${pace})`;
  return `${job.state}${time}${job.reason ? `: ${job.reason}` : ""}`;
}
