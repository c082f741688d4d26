import type { Machines } from "./cluster.js";

/** How machines are chosen. Every rule is optional; its default is given with it. */
export interface AllocationRules {
  /** The head node may also read data and process. Off. */
  readonly headProcesses?: boolean | undefined;

  /** The longest of these paths that covers a stream's files names its node, as a cluster file's paths do. None. */
  readonly pathNodes?: readonly { readonly path: string; readonly node: string }[] | undefined;
  /** A Mark5 module goes to the unit that says it holds it; off, to the first unit that is free. On. */
  readonly chooseByModule?: boolean | undefined;
  /** Only these nodes may read files. All. */
  readonly sourceNodes?: readonly string[] | undefined;
  /** No node reads two streams of one job. On. */
  readonly uniqueSources?: boolean | undefined;
  /** A node may read for several jobs at once. Off. */
  readonly shareSourcesBetweenJobs?: boolean | undefined;
  /** The threads that reading one stream takes. 1. */
  readonly threadsPerSource?: number | undefined;
  /** A node that reads may also process. Off. */
  readonly sourcesProcess?: boolean | undefined;

  /** How many nodes process, each for this job alone. All that are eligible. */
  readonly nodes?: number | undefined;
  /** The threads on each; a node with fewer free is passed over. All that are free. */
  readonly threads?: number | undefined;
  /** When all free threads are taken, a node with fewer than this is passed over. 1. */
  readonly minThreads?: number | undefined;
  /** No process gets more threads than this. No limit. */
  readonly maxThreads?: number | undefined;
  /** `nodes`, or without it `threads`, is for each baseline and not for the job. Off. */
  readonly perBaseline?: boolean | undefined;
  /** Only these nodes, and those whose whole name matches one of the patterns, may process. All. */
  readonly processorNodes?: readonly string[] | undefined;
  readonly processorPatterns?: readonly string[] | undefined;

  /** A node that works on somebody else's job is left alone. On. */
  readonly yieldToOthers?: boolean | undefined;
  /** A node busier than this many per cent does not process. No limit. */
  readonly busyPercent?: number | undefined;
  /** How many jobs share one machine's cores when there is no cluster. 1. */
  readonly jobsPerMachine?: number | undefined;
}

/** Under Slurm, a process has `SLURM_CPUS_PER_TASK` cores: it uses them all on one machine, and no more anywhere. */
export function followSlurm(
  rules: AllocationRules,
  environment: Readonly<Record<string, string | undefined>>,
  machines: Machines,
): AllocationRules {
  const cpus = Number(environment.SLURM_CPUS_PER_TASK);
  if (!Number.isInteger(cpus) || cpus < 1) return rules;
  const threads = rules.threads ?? (machines.origin === "one-machine" ? cpus : undefined);
  return { ...rules, threads, maxThreads: Math.min(cpus, rules.maxThreads ?? cpus) };
}
