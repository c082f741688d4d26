import { type HostFiles, type Job, type Layout, layoutRanks, readLayout, readRuns } from "@difx/host/core";
import { basename } from "pathe";
import { type Machines, sameNode } from "../allocation/cluster.js";
import { lastRunBeforeClaim } from "../controls/claim.js";

/** `keep` always uses a job's own .machines, `choose` never does, and `auto` does if it is the operator's and fits. */
export type MachinesPolicy = "auto" | "keep" | "choose";

/** Whether the job's .machines and .threads were written for one of its runs, and not by the operator. */
export async function wasChosenForARun(files: HostFiles, job: Job, layout: Layout): Promise<boolean> {
  const claimed = await lastRunBeforeClaim(files, job.facts.input);
  for await (const record of readRuns(files, job.facts.input)) {
    if (record.number <= claimed) break;
    if (record.wroteLayout && JSON.stringify(record.layout) === JSON.stringify(layout)) return true;
  }
  return false;
}

/** A node of the layout that cannot be meant for these machines. */
function strangerIn(layout: Layout, machines: Machines): string | undefined {
  const names = [...new Set(layoutRanks(layout))];
  const known = [machines.head, "localhost", "127.0.0.1"];
  for (const node of machines.nodes) if (!node.ignored) known.push(node.name);
  // Only a cluster file lists every node. Without one, several names are a cluster that the operator knows
  // better, while a single name that is not ours is the one machine that the job was last run on.
  if (machines.origin !== "cluster-file" && names.length > 1) return undefined;
  return names.find((name) => !known.some((node) => sameNode(node, name)));
}

/** The layout in the job's own files if that is to be used, or a note on why it is not. */
export async function findOwnLayout(
  files: HostFiles,
  job: Job,
  machines: Machines,
  policy: MachinesPolicy,
): Promise<{ readonly layout?: Layout | undefined; readonly note?: string }> {
  const layout = policy === "choose" ? undefined : await readLayout(files, job);
  if (!layout || policy === "keep") return { layout };
  if (layout.manager === "" || (await wasChosenForARun(files, job, layout))) return {};
  const stranger = strangerIn(layout, machines);
  if (stranger === undefined) return { layout };
  const which = machines.origin === "one-machine" ? "this machine" : "a usable node of the cluster";
  return {
    note: `${basename(job.machinesFile)} names ${stranger}, which is not ${which}, so machines are chosen afresh`,
  };
}
