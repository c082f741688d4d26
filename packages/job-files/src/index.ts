export { parseCalc } from "./calc/read.js";
export type { CalcEop, CalcScan, CalcSource, CalcSpacecraft, CalcTelescope, JobCalc } from "./calc/types.js";
export { formatCalc } from "./calc/write.js";
export { checkJobFile, type JobFileKind } from "./check/check.js";
export { MAX_CLUSTER_NODES, parseCluster } from "./cluster/read.js";
export type { Cluster, ClusterFormat, ClusterNode } from "./cluster/types.js";
export { type ClusterNodeDraft, formatCluster } from "./cluster/write.js";
export { formatFileList, parseFileList } from "./file-list/file-list.js";
export type { FileList, FileListEntry } from "./file-list/types.js";
export { formatFlags, type JobFlag, parseFlags } from "./flags.js";
export { evaluateModel, evaluatePolynomial, type ModelQuery } from "./im/evaluate.js";
export { parseIm } from "./im/read.js";
export type { DelayModel, ModelInterval, ModelScan, ModelTerms, OptionalModelTerm } from "./im/types.js";
export { formatIm } from "./im/write.js";
export { parseInput } from "./input/read.js";
export type {
  BaselineFrequency,
  DataSource,
  JobBand,
  JobBaseline,
  JobConfiguration,
  JobDatastream,
  JobFrequency,
  JobInput,
  JobRule,
  JobTelescope,
  RecordedFrequency,
} from "./input/types.js";
export { type InputSummary, type JobStream, jobStreams, summariseInput } from "./input/views.js";
export { formatInput, type JobFrequencyDraft, type JobInputDraft } from "./input/write.js";
export { parseJobEnv } from "./job-env.js";
export { JobListDocument, parseJobList } from "./job-list/document.js";
export { formatJobList } from "./job-list/lines.js";
export type { JobList, JobListEntry } from "./job-list/types.js";
export { KeyValueDocument } from "./key-value/document.js";
export type { KeyValueEntry } from "./key-value/line.js";
export { parseLog, parseLogLine } from "./log/read.js";
export type {
  LogAlert,
  LogEntry,
  LogEntryDraft,
  LogLevel,
  LogOrigin,
  LogStatus,
  LogWeights,
} from "./log/types.js";
export { formatLogEntry, type LogFormatOptions } from "./log/write.js";
export { formatMachines, formatThreads, parseMachines, parseThreads } from "./machines.js";
export { formatNoData, type NoDataEntry, parseNoData } from "./no-data.js";
