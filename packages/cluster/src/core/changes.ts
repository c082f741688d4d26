import { byName } from "./names.js";
import type { ModuleHealth, NodeState } from "./types.js";

/** The cluster at one revision. Plain data. */
export interface ClusterSnapshot {
  readonly revision: number;
  readonly nodes: readonly NodeState[];
  readonly modules: readonly ModuleHealth[];
}

/** The nodes and modules that have changed since an earlier revision, each whole. */
export interface ClusterChanges extends ClusterSnapshot {
  /** Whether these are all that there are, and replace what the reader has. */
  readonly complete: boolean;
}

function merge<Item>(old: readonly Item[], changed: readonly Item[], keyOf: (item: Item) => string): Item[] {
  return [...new Map([...old, ...changed].map((item) => [keyOf(item), item])).values()];
}

/** Brings a reader's copy up to date. What has not changed stays the same object. Nodes are in name order. */
export function applyChanges(
  snapshot: ClusterSnapshot | undefined,
  changes: ClusterChanges,
): ClusterSnapshot {
  const old = changes.complete ? undefined : snapshot;
  const nodes = merge(old?.nodes ?? [], changes.nodes, ({ name }) => name);
  const modules = merge(old?.modules ?? [], changes.modules, ({ module }) => module);
  return {
    revision: changes.revision,
    nodes: nodes.length === old?.nodes.length ? nodes : nodes.sort(byName),
    modules: modules.sort((a, b) => (a.module < b.module ? -1 : 1)),
  };
}
