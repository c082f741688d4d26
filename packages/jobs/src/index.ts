export * from "./core.js";
export { type FindMachinesOptions, findMachines } from "./find-machines.js";
export { type CheckPathsOptions, checkPaths, type PathsCheck } from "./inspect/check-paths.js";
export type { FileFix } from "./inspect/fix.js";
export { type JobPlan, planRun } from "./queue/plan-run.js";
export { JobQueue, type QueueListener } from "./queue/queue.js";
export type { QueueOptions, QueueSettings } from "./queue/queue-options.js";
export type { JobEdit } from "./schedule/requests.js";
export type { Mirror, RosterChanges, ScheduleStore } from "./schedule/roster.js";
export {
  Schedule,
  type ScheduleEvent,
  type ScheduleOptions,
  type ScheduleSettings,
} from "./schedule/schedule.js";
export { EopTables, type EopTablesOptions } from "./sources/eop-tables.js";
export type { LoadLimits } from "./sources/limits.js";
export { isAddress, type LoadOptions, loadText } from "./sources/load-text.js";
export type { SourceFailure, TableCopy, TableOptions } from "./sources/read-table.js";
