export { StoreError, type StoreErrorCode } from "./queue/errors.js";
export {
  QueueStore,
  type StoreChanges,
  type StoredAttempt,
  type StoredJob,
  type StoredState,
} from "./queue/queue-store.js";
