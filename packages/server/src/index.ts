export { type ConfinedHosts, type ConfineOptions, confineHost } from "./confine.js";
export { jobVariableRule } from "./guard/programs.js";
export { withoutRelativePaths } from "./guard/search-paths.js";
export type { LogEntry } from "./log.js";
export type { AllowLists, ServerLimits, ServerOptions } from "./options.js";
export { type Server, startServer } from "./server.js";
