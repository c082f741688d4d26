export { type Allocation, type AllocationRequest, allocate } from "./allocation/allocate.js";
export {
  type AllocationNode,
  type Machines,
  oneMachine,
} from "./allocation/cluster.js";
export * from "./allocation/index.js";
export type { Booking } from "./allocation/ledger.js";
export { type LayoutReview, reviewLayout } from "./allocation/review.js";
export { type AllocationRules, followSlurm } from "./allocation/rules.js";
export type { StreamNeed } from "./allocation/sources.js";
export * from "./controls/index.js";
export * from "./experiment/index.js";
export { findInputs } from "./find-inputs.js";
export * from "./passes/index.js";
export { type EarlierOutput, judgeEarlierOutput } from "./preflight/earlier-output.js";
export type { FileEdit } from "./preflight/edits.js";
export type { JobOptions } from "./preflight/job-options.js";
export type { MachinesPolicy } from "./preflight/own-layout.js";
export {
  type Clearance,
  type Preflight,
  type PreflightContext,
  preflight,
  type Refusal,
  type RefusalCause,
} from "./preflight/preflight.js";
export { type JobProgress, jobColour, jobLabel, jobProgress, stationWeights } from "./queue/job-view.js";
export { matchOutsideJobs, type OutsideJob, reduceOutsideJobs, routeMessage } from "./queue/outside-jobs.js";
export { fractionDone, type Pace } from "./queue/progress.js";
export {
  type JobEvent,
  type JobFailure,
  type JobMove,
  type QueuedJob,
  reduceJob,
  scheduledJob,
} from "./queue/queued-job.js";
export { type EndState, isEndState, isWaiting, type JobState } from "./queue/states.js";
export {
  type Attempt,
  isInLine,
  type JobDetails,
  type ListedJob,
  listedLabel,
  listedReason,
  type Placement,
  positionsOf,
  type ScheduleStatus,
} from "./schedule/listed-job.js";
export type { Watch } from "./schedule/roster.js";
export {
  branchTimes,
  type ExperimentBranch,
  expectedSeconds,
  type JobTotals,
  type JobTree,
  jobTree,
  type PassBranch,
  type Standing,
  standingOf,
} from "./schedule/tree.js";
export type { Destination, NewJob, RunRequest } from "./schedule/turns.js";
