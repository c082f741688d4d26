/** How a job can end. */
export type EndState =
  | "done"
  | "done-with-errors"
  | "failed"
  | "stopped"
  | "skipped"
  | "unscheduled"
  | "config-passed"
  | "config-failed";

export type JobState =
  | "scheduled"
  | "checking"
  | "rebuilding"
  | "resource-wait"
  | "pre-start"
  | "config-check"
  | "slurm-pending"
  | "starting"
  | "running"
  | "finishing"
  | "stopping"
  | EndState;

const RUN_ENDS = ["done", "done-with-errors", "failed", "stopped"] as const;

/** Every legal change of state. An end state has none, so a late message cannot change it. */
const TRANSITIONS: Readonly<Partial<Record<JobState, readonly JobState[]>>> = {
  scheduled: ["checking", "unscheduled"],
  checking: [
    "rebuilding",
    "resource-wait",
    "pre-start",
    "config-check",
    "skipped",
    "failed",
    "config-failed",
    "unscheduled",
  ],
  rebuilding: ["checking", "stopping", "failed"],
  "resource-wait": ["pre-start", "failed", "unscheduled"],
  // A job that another process turns out to have run meanwhile is skipped.
  "pre-start": [
    "config-check",
    "slurm-pending",
    "starting",
    "running",
    "finishing",
    "stopping",
    "skipped",
    ...RUN_ENDS,
  ],
  "config-check": [
    "slurm-pending",
    "starting",
    "running",
    "stopping",
    "config-passed",
    "config-failed",
    ...RUN_ENDS,
  ],
  "slurm-pending": ["starting", "stopping", ...RUN_ENDS],
  // A job goes back to Slurm if a shared allocation expires under it.
  starting: ["running", "slurm-pending", "finishing", "stopping", ...RUN_ENDS],
  running: ["slurm-pending", "finishing", "stopping", ...RUN_ENDS],
  finishing: ["stopping", ...RUN_ENDS],
  stopping: ["skipped", ...RUN_ENDS],
};

export function canMove(from: JobState, to: JobState): boolean {
  return TRANSITIONS[from]?.includes(to) ?? false;
}

export function isEndState(state: JobState): state is EndState {
  return TRANSITIONS[state] === undefined;
}

/** Whether nothing has been done for the job yet, so that it can simply be taken off the schedule. */
export function isWaiting(state: JobState): boolean {
  return canMove(state, "unscheduled");
}
