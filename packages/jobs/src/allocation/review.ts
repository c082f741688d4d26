import { type Layout, layoutProblem, layoutRanks } from "@difx/host/core";
import type { Machines } from "./cluster.js";

export interface LayoutReview {
  /** Why the layout cannot work, if so. */
  readonly error: string | undefined;
  /** What is merely poor about it. */
  readonly warnings: readonly string[];
}

/** Judges an operator's own choice of machines for a job whose datastreams belong to `stations`. */
export function reviewLayout(layout: Layout, stations: readonly string[], machines: Machines): LayoutReview {
  const warnings: string[] = [];
  const nodes = new Set(layoutRanks(layout));
  // On a single machine, sharing is the only choice there is.
  for (const node of nodes.size > 1 ? nodes : []) {
    const reads = new Set(stations.filter((_, index) => layout.datastreams[index] === node));
    const roles = [
      layout.manager === node && "head",
      reads.size > 0 && "data source",
      layout.processors.some((processor) => processor.node === node) && "processor",
    ].filter(Boolean);
    if (roles.length > 1) warnings.push(`${node} is ${roles.join(" and ")}`);
    if (reads.size > 1) warnings.push(`${node} reads ${[...reads].join(" and ")}`);
  }
  for (const { name, cores } of machines.nodes) {
    const threads = layout.processors.reduce((sum, each) => sum + (each.node === name ? each.threads : 0), 0);
    if (threads > Math.max(1, cores - 1)) warnings.push(`${name} has ${cores} cores for ${threads} threads`);
  }
  return { error: layoutProblem(layout, stations.length), warnings };
}
