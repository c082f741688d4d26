export { claimLayout } from "./claim.js";
export { type ExplainedAllocation, explainAllocation } from "./explain.js";
export { findErrorPage, logLineLevel } from "./log-faults.js";
export {
  type MachinePlan,
  type MachinePlanOptions,
  type PlannedStream,
  planMachines,
  writeLayout,
} from "./machine-plan.js";
