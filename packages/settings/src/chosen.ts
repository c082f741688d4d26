import type { ResolvedSettings } from "./resolve.js";
import { findSetting } from "./schema.js";
import type { SettingPath, Settings } from "./types.js";

/** Rules that name or count the cluster's nodes mean nothing on one machine, or on the simulator's. */
const OF_THE_CLUSTER = ["pathNodes", "sourceNodes", "nodes", "processorNodes", "processorPatterns"];

/**
 * Whether the operator has set a setting. A default is not chosen, and nor is DiFX's own variable, which is read
 * where the work is done: that may be on a server.
 */
export function isChosen({ origins }: ResolvedSettings, path: SettingPath): boolean {
  const origin = origins[path];
  return origin.kind === "environment"
    ? origin.variable !== findSetting(path).difxVariable
    : origin.kind !== "default";
}

/**
 * Only the allocation rules that are chosen, since a cluster file that is too small may bend the others.
 * `elsewhere` is for work that is not done on the site's cluster.
 */
export function chosenRules(resolved: ResolvedSettings, elsewhere = false): Partial<Settings["allocation"]> {
  return Object.fromEntries(
    Object.entries(resolved.settings.allocation).filter(
      ([rule]) =>
        isChosen(resolved, `allocation.${rule}` as SettingPath) &&
        !(elsewhere && OF_THE_CLUSTER.includes(rule)),
    ),
  );
}
