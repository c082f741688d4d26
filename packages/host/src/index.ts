export * from "./core/index.js";
export { diagnose, type Finding } from "./local/diagnose.js";
export { LocalHost, type LocalHostOptions } from "./local/local-host.js";
export { splitWords } from "./local/programs.js";
export {
  applyCopy,
  type CopyOptions,
  type CopyProgress,
  type CopyResult,
} from "./mark5/copy.js";
export { type CopyPlan, type PlannedCopy, planCopy } from "./mark5/copy-plan.js";
export {
  type DirectorySource,
  type GenerateOptions,
  generateDirectory,
  type LoadedDirectory,
  loadDirectory,
} from "./mark5/directory.js";
export { applyRemoval, type DirectoryEdit, planRemoval, type RemovalPlan } from "./mark5/remove.js";
export { askSmart, type ModuleSmart, type SmartOptions } from "./mark5/smart.js";
export { diagnoseSlurm } from "./slurm/diagnose.js";
