export type {
  DeleteChange,
  DifxdbChange,
  ExperimentChange,
  JobChange,
  MoveChange,
  PassChange,
} from "./change.js";
export { DifxdbError, type DifxdbErrorCode, difxdbAddress } from "./errors.js";
export { STOCK_LISTS } from "./lists.js";
export type { DifxdbRejection, DifxdbSyncOptions, DifxdbSyncStatus, Outbox } from "./sync.js";
export type * from "./types.js";
