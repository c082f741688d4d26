import type { StepLimit } from "./after-success.js";
import type { Pace } from "./progress.js";
import type { QueueOptions } from "./queue-options.js";
import { type JobEvent, type JobMove, type QueuedJob, reduceJob, scheduledJob } from "./queued-job.js";
import type { Resources } from "./resources.js";
import { isEndState } from "./states.js";

/** What all the jobs of a queue share. */
export interface TaskContext {
  options: QueueOptions;
  readonly resources: Resources;
  readonly stepLimit: StepLimit;
  pace: Pace;
  readonly publish: (job: QueuedJob, event: JobEvent) => void;
}

/** Holds one job's state, and publishes each change to it. */
export class Tracker {
  job: QueuedJob;

  constructor(
    input: string,
    readonly context: TaskContext,
  ) {
    this.job = scheduledJob(input);
  }

  inform(text: string): void {
    this.apply({ kind: "notice", level: "info", text, at: Date.now() });
  }

  warn(text: string): void {
    this.apply({ kind: "notice", level: "warning", text, at: Date.now() });
  }

  /** Says whether the job is now in that state; it may have been unscheduled or stopped meanwhile. */
  move(move: JobMove): boolean {
    this.apply({ kind: "move", at: Date.now(), ...move });
    return this.job.state === move.to;
  }

  apply(event: JobEvent): void {
    if (isEndState(this.job.state)) return;
    this.job = reduceJob(this.job, event);
    this.context.publish(this.job, event);
  }
}
