export { checkStart } from "./check-start.js";
export { HostError, type HostErrorCode, ignoreNotFound } from "./errors.js";
export {
  type FileInfo,
  type FileStream,
  type HostFiles,
  type LsOptions,
  type ReadFileOptions,
  readWith,
  type TransferOptions,
} from "./files.js";
export { expandPattern, type GlobSource } from "./glob.js";
export type {
  ConfigCheck,
  FileListOptions,
  FileListResult,
  Host,
  HostInfo,
  MessageStream,
  ModelOptions,
  OutputLine,
  ProgramChoice,
  ProgramOptions,
  Run,
  StartRequest,
} from "./host.js";
export { type Job, type JobFacts, readJob, type StationFlag } from "./job.js";
export { JOB_EXTENSIONS, jobFile, jobName, nextSuffix } from "./job-paths.js";
export {
  type Layout,
  layoutProblem,
  layoutRanks,
  type Processor,
  readLayout,
  resolveLayout,
} from "./layout.js";
export { type JobStatus, readJobStatus, verdictStatus } from "./log-status.js";
export {
  type CheckedCommand,
  checkCopyRequest,
  checkModulePlace,
  checkUnitCommand,
  commandDatagrams,
} from "./mark5/requests.js";
export type * from "./mark5/units.js";
export { concludeRun, type FailureCause, failure, judgeRun, type RunOutcome } from "./outcome.js";
export { describeSpans, type OutputSummary, outputGaps, type Span, summariseOutput } from "./output.js";
export { quoteComplaints } from "./quote-output.js";
export {
  happeningOfLine,
  happeningOfMessage,
  isMessageOfJob,
  type RunEvent,
  type RunHappening,
  type StopCause,
} from "./run-events.js";
export {
  alreadyRunning,
  formatRecord,
  HEARTBEAT_LOST_MS,
  HEARTBEAT_MS,
  listRunNumbers,
  type ProcessIdentity,
  type RunRecord,
  readRuns,
  runFile,
} from "./run-record.js";
export { furthestState, initialRunState, type RunState, reduceRun } from "./run-state.js";
export { checkSlurmOptions, type SlurmOptions, type SlurmPlace, slurmLayout } from "./slurm/options.js";
export { type Deadline, runDeadline } from "./watchdog.js";
export { escapeWildcards, expandBraces, hasWildcards, wildcardMatcher } from "./wildcards.js";
