import { parseMachines, parseThreads } from "@difx/job-files";
import { HostError, ignoreNotFound } from "./errors.js";
import { type HostFiles, readWith } from "./files.js";
import type { Job } from "./job.js";

export interface Processor {
  readonly node: string;
  readonly threads: number;
}

/** Which node takes each MPI rank: what .machines and .threads say together. */
export interface Layout {
  readonly manager: string;
  readonly datastreams: readonly string[];
  readonly processors: readonly Processor[];
}

/** The node of each rank, which are the lines of .machines. */
export function layoutRanks(layout: Layout): string[] {
  return [layout.manager, ...layout.datastreams, ...layout.processors.map(({ node }) => node)];
}

/** Why a layout cannot run a job with this many datastreams; `undefined` if it can. */
export function layoutProblem(layout: Layout, datastreams: number): string | undefined {
  if (!layout.manager) return "no head node is named";
  if (layout.datastreams.length !== datastreams) {
    return `the job has ${datastreams} datastreams, but ${layout.datastreams.length} data nodes are named`;
  }
  if (layout.processors.length === 0) {
    return `no processor is named: the job needs at least ${datastreams + 2} ranks`;
  }
  const odd = layoutRanks(layout).find((node) => !/^\w[\w.:@+-]*$/.test(node));
  if (odd !== undefined) return `"${odd}" is not a host name`;
  const idle = layout.processors.find(({ threads }) => !Number.isInteger(threads) || threads < 1);
  return idle && `${idle.node} is given ${idle.threads} threads`;
}

/**
 * The layout in a job's .machines and .threads; `undefined` without a .machines.
 * As in mpifxcorr, a processor that .threads does not cover gets one thread.
 */
export async function readLayout(files: Pick<HostFiles, "readFile">, job: Job): Promise<Layout | undefined> {
  const machines = await readWith(files, job.machinesFile, parseMachines).catch(ignoreNotFound);
  if (!machines) return undefined;
  const threads = (await readWith(files, job.threadsFile, parseThreads).catch(ignoreNotFound)) ?? [];
  const firstProcessor = 1 + job.facts.stations.length;
  return {
    manager: machines[0] ?? "",
    datastreams: machines.slice(1, firstProcessor),
    processors: machines.slice(firstProcessor).map((node, index) => ({ node, threads: threads[index] ?? 1 })),
  };
}

/**
 * The layout that a start will use: the one asked for, less processors with no threads, or else the job's own.
 * @throws `BAD_REQUEST` if there is none, or it cannot work.
 */
export async function resolveLayout(
  files: Pick<HostFiles, "readFile">,
  job: Job,
  wanted: Layout | undefined,
): Promise<Layout> {
  const layout = wanted
    ? { ...wanted, processors: wanted.processors.filter(({ threads }) => threads !== 0) }
    : await readLayout(files, job);
  const problem = layout ? layoutProblem(layout, job.facts.stations.length) : "no such file";
  if (layout && !problem) return layout;
  throw new HostError("BAD_REQUEST", `${wanted ? job.facts.input : job.machinesFile}: ${problem}`);
}
