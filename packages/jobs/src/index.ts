export * from "./core.js";
export { type FindMachinesOptions, findMachines } from "./find-machines.js";
export { type JobPlan, planRun } from "./queue/plan-run.js";
export { JobQueue, type QueueListener } from "./queue/queue.js";
export type { QueueOptions } from "./queue/queue-options.js";
