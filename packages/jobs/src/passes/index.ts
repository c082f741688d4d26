export { type CheckPassOptions, checkPass } from "./check/check-pass.js";
export type { Coverage, DataState, ScanCoverage, StationCoverage } from "./check/coverage.js";
export { checkFileList } from "./check/file-list.js";
export type { PassDiagnostic } from "./check/findings.js";
export { type PassCheck, type PassFiles, reviewPass } from "./check/review.js";
export { applyDelete, type DeletePlan, type DeleteTarget, planDelete } from "./delete/delete.js";
export { groupsOf, type JobGroup, type LocatedJob, type LocateOptions, locateJobs } from "./locate/locate.js";
export {
  diffLocated,
  groupJobs,
  type LocatedChanges,
  type LocatedExperiment,
  type LocatedPass,
} from "./locate/tree.js";
export { applyRebuild, type RebuiltJob } from "./rebuild/apply.js";
export { describeRebuilt, type Rebuilt, readRebuilt } from "./rebuild/note.js";
export { planRebuild, type RebuildOptions, type RebuildPlan } from "./rebuild/plan.js";
export type { RebuildHost } from "./rebuild/stage.js";
export type { ClockOptions, PassHost } from "./running.js";
export { isScratch } from "./scratch.js";
