export type { SchedulerOptions } from "./options.js";
export { type Scheduler, startScheduler } from "./scheduler.js";
