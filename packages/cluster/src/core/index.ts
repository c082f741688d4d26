export * from "./changes.js";
export { ClusterState } from "./cluster-state.js";
export * from "./commands.js";
export * from "./locate.js";
export { sameNode } from "./names.js";
export type { PatternProblem } from "./patterns.js";
export {
  type AddedNode,
  type ClusterSettings,
  DEFAULT_CLUSTER_SETTINGS,
  type SettingsChanges,
} from "./settings.js";
export type * from "./types.js";
