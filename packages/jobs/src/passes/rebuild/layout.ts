import {
  type HostFiles,
  type Job,
  jobFile,
  type Layout,
  layoutProblem,
  layoutRanks,
  readLayout,
} from "@difx/host/core";
import { formatMachines, formatThreads } from "@difx/job-files";
import { wasChosenForARun } from "../../preflight/own-layout.js";

/** A layout for a job that keeps only some stations. `streams` is the station of each datastream that it had. */
export function narrowLayout(layout: Layout, streams: readonly string[], kept: readonly string[]): Layout {
  return {
    ...layout,
    datastreams: layout.datastreams.filter((_, rank) => kept.includes(streams[rank] ?? "")),
  };
}

/** The job's .machines and .threads if they are the operator's and fit it; any chosen for a run are chosen again. */
export async function operatorsLayout(files: HostFiles, job: Job): Promise<Layout | undefined> {
  const layout = await readLayout(files, job).catch(() => undefined);
  if (!layout || layoutProblem(layout, job.facts.stations.length)) return undefined;
  return (await wasChosenForARun(files, job, layout)) ? undefined : layout;
}

/** The text of the files that carry a layout over to the rebuilt job, by extension. */
export async function layoutFiles(
  files: HostFiles,
  input: string,
  layout: Layout,
): Promise<Map<string, string>> {
  const texts = new Map([[".machines", formatMachines(layoutRanks(layout))]]);
  // A job may share a threads file with others, and that one stays as it is.
  if (await files.stat(jobFile(input, ".threads"))) {
    texts.set(".threads", formatThreads(layout.processors.map(({ threads }) => threads)));
  }
  return texts;
}
