import { posix } from "node:path";
import { HostError, type HostFiles, type Layout, layoutRanks, readJob, resolveLayout } from "@difx/host/core";
import { formatMachines, formatThreads } from "@difx/job-files";

/** Options of {@link Client.defineMachines}. */
export interface DefineOptions {
  /** Leaves out each processing node on which mpirun cannot start anything. */
  readonly testProcessors?: boolean | undefined;
}

/** Writes a job's .machines and .threads, and gives the layout that they now hold. */
export async function defineMachines(
  files: HostFiles,
  { input, layout: wanted }: { readonly input: string; readonly layout: Layout },
  probe: ((node: string, directory: string) => Promise<boolean>) | undefined,
): Promise<Layout> {
  const job = await readJob(files, input);
  const checked = await resolveLayout(files, job, wanted);
  const nodes = [...new Set(checked.processors.map(({ node }) => node))];
  const passed = await Promise.all(nodes.map((node) => probe?.(node, posix.dirname(input)) ?? true));
  const layout = {
    ...checked,
    processors: checked.processors.filter(({ node }) => passed[nodes.indexOf(node)]),
  };
  if (layout.processors.length === 0) {
    throw new HostError("PROGRAM_FAILED", `${input}: mpirun can start nothing on ${nodes.join(", ")}`);
  }
  await files.writeFile(job.machinesFile, formatMachines(layoutRanks(layout)));
  await files.writeFile(job.threadsFile, formatThreads(layout.processors.map(({ threads }) => threads)));
  return layout;
}
