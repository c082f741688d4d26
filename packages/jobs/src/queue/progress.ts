import type { Job, Layout, RunHappening } from "@difx/host/core";

export type StatusReport = Pick<
  RunHappening & { kind: "status" },
  "state" | "visibilityMjd" | "jobStartMjd" | "jobStopMjd"
>;

/** How far a status says that its job has got, from 0 to 1; `last` if it does not say. */
export function fractionDone(status: StatusReport, last: number): number {
  const { state, visibilityMjd, jobStartMjd = 0, jobStopMjd = 0 } = status;
  if (visibilityMjd > 0 && jobStopMjd > jobStartMjd) {
    return Math.min(1, Math.max(0, (visibilityMjd - jobStartMjd) / (jobStopMjd - jobStartMjd)));
  }
  if (state === "Done" || state === "MpiDone") return 1;
  return state === "Starting" ? 0 : last;
}

/** The mean, over earlier runs, of the seconds that one thread takes for one second of one baseline. */
export interface Pace {
  readonly sum: number;
  readonly runs: number;
}

/** The size of a job and of what it runs on. */
export interface Workload {
  readonly seconds: number;
  readonly baselines: number;
  readonly threads: number;
}

/** The size of a job on a layout, for estimates of its time. */
export function workloadOf(job: Job, layout: Layout, restartSeconds = 0): Workload {
  return {
    seconds: job.facts.seconds - restartSeconds,
    baselines: job.definition.activeBaselines,
    threads: layout.processors.reduce((sum, { threads }) => sum + threads, 0),
  };
}

function effort({ seconds, baselines, threads }: Workload): number {
  return (seconds * Math.max(1, baselines)) / Math.max(1, threads);
}

/** How long a job will take, before it has started; `undefined` until a run has been timed. */
export function estimateSeconds(pace: Pace, workload: Workload): number | undefined {
  return pace.runs > 0 ? (pace.sum / pace.runs) * effort(workload) : undefined;
}

/** The pace, once one more run has taken `seconds`. */
export function learnPace(pace: Pace, workload: Workload, seconds: number): Pace {
  return effort(workload) > 0 ? { sum: pace.sum + seconds / effort(workload), runs: pace.runs + 1 } : pace;
}
