export * from "./core.js";
export { searchInWorker } from "./in-worker.js";
export type { FringeHost } from "./liveness.js";
export { type WatchOptions, watchFringes } from "./watch.js";
