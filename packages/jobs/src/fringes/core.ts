export {
  applyClocks,
  type ClockEdit,
  type ClockPlan,
  type ClockPlanOptions,
  type ClockSkip,
  planClocks,
} from "./clock-plan.js";
export { type ClockSearch, type ClockSearchOptions, searchClocks } from "./clock-search.js";
export { type FringeFiles, type FringeJob, readFringeJob } from "./locate.js";
export { type OutputParts, readOutputParts } from "./parts.js";
export { findPassV2d } from "./pass-v2d.js";
export {
  type FringeEvent,
  type FringeOptions,
  type FringeRequest,
  readFringes,
  type Searcher,
} from "./search.js";
export type { BestFringe, FringeSummary } from "./summary.js";
