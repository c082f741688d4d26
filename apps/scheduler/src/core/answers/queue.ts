import type { ListedJob, OutsideJob, ScheduleStatus, Watch } from "@difx/jobs/core";

/** A job with what follows from the state of the whole queue. A waiting job's `reason` says why it waits. */
export interface JobAnswer extends ListedJob {
  /** Its state in the words that operators know. */
  readonly label: string;
  /** Its place among the waiting jobs, from 1. */
  readonly position?: number | undefined;
}

export interface JobsAnswer {
  readonly jobs: readonly JobAnswer[];
  /** How many match, whatever the limit. */
  readonly total: number;
}

export interface QueueAnswer extends ScheduleStatus {
  /** How many jobs are in each state. */
  readonly counts: Readonly<Record<string, number>>;
  readonly outside: readonly OutsideJob[];
  readonly watches: readonly Watch[];
}

/** Whole lines of a log, from byte `from` to byte `to` of its `size`. */
export interface LogAnswer {
  readonly file: string;
  readonly size: number;
  readonly from: number;
  readonly to: number;
  readonly text: string;
}
