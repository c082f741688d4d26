import type { JobFailure, QueuedJob } from "./queued-job.js";
import { isEndState, type JobState } from "./states.js";

export interface JobProgress {
  /** A whole number from 0 to 100. */
  readonly percent: number;
  /** Wall-clock seconds since the launch. It stops at the end of the correlation. */
  readonly elapsed: number | undefined;
  /** Observed seconds correlated for each second elapsed. */
  readonly speedUp: number | undefined;
  /** Seconds to go: by the rate of progress, or until there is one by the pace of earlier runs. */
  readonly remaining: number | undefined;
}

function secondsToGo(job: QueuedJob, now: number, elapsed: number): number | undefined {
  if (isEndState(job.state) || job.state === "finishing") return 0;
  const { firstProgress: first, progressAt = 0, fraction, estimate } = job;
  if (!first || fraction <= first.fraction || progressAt <= first.at) {
    return estimate === undefined ? undefined : Math.max(0, estimate - elapsed);
  }
  const rate = (fraction - first.fraction) / (progressAt - first.at);
  return Math.max(0, (1 - fraction) / rate - (now - progressAt)) / 1000;
}

/** `now` is in milliseconds since 1970. */
export function jobProgress(job: QueuedJob, now: number): JobProgress {
  const elapsed =
    job.launchedAt === undefined
      ? undefined
      : Math.max(0, (job.finishingAt ?? job.endedAt ?? now) - job.launchedAt) / 1000;
  return {
    percent: Math.round(100 * job.fraction),
    elapsed,
    speedUp: elapsed && job.seconds ? (job.fraction * job.seconds) / elapsed : undefined,
    remaining: secondsToGo(job, now, elapsed ?? 0),
  };
}

/** The latest weight of each station. One with several datastreams gets the lowest, so that a dead one shows. */
export function stationWeights(job: QueuedJob): Map<string, number> {
  const weights = new Map<string, number>();
  job.weights.forEach((weight, index) => {
    const station = job.stations[index] ?? `#${index}`;
    weights.set(station, Math.min(weight, weights.get(station) ?? weight));
  });
  return weights;
}

const LABELS: Readonly<Record<JobState, string>> = {
  scheduled: "Scheduled",
  checking: "Check Resources",
  rebuilding: "Rebuilding",
  "resource-wait": "Resource Wait",
  "pre-start": "Pre-Start",
  "config-check": "Config Check",
  "slurm-pending": "Slurm Pending",
  starting: "Starting",
  running: "Running",
  finishing: "Finishing",
  stopping: "Terminating",
  done: "Done",
  "done-with-errors": "Done with Errors",
  failed: "Failed",
  stopped: "Terminated",
  skipped: "Skipped",
  unscheduled: "Unscheduled",
  "config-passed": "Config Passed",
  "config-failed": "Config Failed",
};

const FAILURE_LABELS: Readonly<Partial<Record<JobFailure, string>>> = {
  "no-source": "Data Source Fail",
  "no-processor": "Processor Fail",
  "resource-timeout": "Auto Timeout (HW)",
  silence: "Auto Timeout (Proc)",
  config: "Config Failed",
  slurm: "Slurm Fail",
};

/** A job's state in the words that DiFX operators know. `position` is its place in the schedule, from 1. */
export function jobLabel(job: QueuedJob, position?: number): string {
  if (job.state === "scheduled" && position !== undefined) return `Scheduled (${position})`;
  if (job.state === "running") return job.reported ?? LABELS.running;
  if (job.cause === "missing-data" || job.cause === "rebuild") {
    return `Missing Data (${job.stationsWithoutData?.join(", ")})`;
  }
  if (job.rebuilt && (job.state === "done" || job.state === "done-with-errors")) {
    return `Done without ${[...job.rebuilt.missing, ...job.rebuilt.skipped].join(", ")}`;
  }
  return (job.cause && FAILURE_LABELS[job.cause]) ?? LABELS[job.state];
}

/**
 * Grey when idle, yellow when waiting or running, green when done, orange with errors or without a station, red
 * when failed.
 */
export function jobColour({
  state,
  rebuilt,
}: Pick<QueuedJob, "state" | "rebuilt">): "grey" | "yellow" | "green" | "orange" | "red" {
  if (!isEndState(state)) return "yellow";
  if (state === "done-with-errors" || (state === "done" && rebuilt)) return "orange";
  if (state === "done" || state === "config-passed") return "green";
  return state === "failed" || state === "config-failed" ? "red" : "grey";
}
