export type {
  DeleteChange,
  DifxdbChange,
  ExperimentChange,
  JobChange,
  MoveChange,
  PassChange,
} from "./change.js";
export { Difxdb } from "./difxdb.js";
export { DifxdbError, type DifxdbErrorCode } from "./errors.js";
export { STOCK_LISTS } from "./lists.js";
export { type PingAttempt, type PingOptions, type PingOutcome, type PingResult, pingDifxdb } from "./ping.js";
export {
  type DifxdbRejection,
  DifxdbSync,
  type DifxdbSyncOptions,
  type DifxdbSyncStatus,
  type Outbox,
} from "./sync.js";
export type * from "./types.js";
export { type DifxdbUpdate, DifxdbWatcher, type DifxdbWatcherOptions } from "./watcher.js";
