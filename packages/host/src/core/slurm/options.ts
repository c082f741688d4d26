import { HostError } from "../errors.js";
import type { Layout } from "../layout.js";

/** How jobs are run through Slurm. Every option has a default, which is given with it. */
export interface SlurmOptions {
  /** Slurm's own defaults. */
  readonly partition?: string | undefined;
  readonly account?: string | undefined;
  /** For a whole allocation, as `sbatch --time` takes it. The partition's. */
  readonly timeLimit?: string | undefined;
  /** Processing ranks, besides the manager and one rank for each datastream. 1. */
  readonly processors?: number | undefined;
  /** CPUs for each rank, and so the threads of each processing rank. 1. */
  readonly threads?: number | undefined;
  /** Further options of sbatch, each with its value in one word. They overrule those above. None. */
  readonly options?: readonly string[] | undefined;
  /** The path of the site's own batch script, with `{run}` where the jobs are to run. None. */
  readonly template?: string | undefined;
  /** What starts the ranks inside the allocation. `mpirun`. */
  readonly launcher?: "mpirun" | "srun" | undefined;
  /** `--mpi=pmix`. */
  readonly srunOptions?: readonly string[] | undefined;
  /** Keep the allocation for the host's next job, so that only the first waits in Slurm's queue. Off. */
  readonly shareAllocation?: boolean | undefined;
  /** An allocation that has had no job for this long gives itself back. 60. */
  readonly idleSeconds?: number | undefined;
  /** The longest time between two questions to Slurm about a job. 10. */
  readonly pollSeconds?: number | undefined;
}

/** Where in Slurm a run is. */
export interface SlurmPlace {
  /** Slurm's id of the allocation. */
  readonly job: string;
  /** The cluster that it is on, if sbatch named one. */
  readonly cluster?: string | undefined;
  /** The folder through which the allocation is given its jobs, and this run's turn in it, from 1. */
  readonly folder: string;
  readonly turn: number;
  /** Whether the allocation is kept for further runs. */
  readonly shared: boolean;
}

/** Stands for every node in a run's layout until Slurm has chosen them. No host can have this name. */
const UNCHOSEN = "(Slurm)";

/** The ranks that a job asks Slurm for, on nodes that are yet to be chosen. */
export function slurmLayout(datastreams: number, { processors = 1, threads = 1 }: SlurmOptions): Layout {
  return {
    manager: UNCHOSEN,
    datastreams: Array.from({ length: datastreams }, () => UNCHOSEN),
    processors: Array.from({ length: processors }, () => ({ node: UNCHOSEN, threads })),
  };
}

/** Each would take the allocation out of the launcher's sight, or run something else in it. */
const TAKEN_OPTION = /^(--(wrap|wait|array|test-only|output|error|requeue|quiet)(=|$)|-[WaoeQ])/;

/** @throws `BAD_REQUEST` for options with which no job could be run and followed. */
export function checkSlurmOptions(slurm: SlurmOptions): void {
  const refuse = (why: string): HostError => new HostError("BAD_REQUEST", `Slurm: ${why}`);
  for (const name of ["processors", "threads"] as const) {
    const value = slurm[name] ?? 1;
    if (!Number.isInteger(value) || value < 1 || value > 65_536)
      throw refuse(`${name} is ${value}; it must be a whole number from 1 to 65536`);
  }
  for (const name of ["idleSeconds", "pollSeconds"] as const) {
    const value = slurm[name] ?? 1;
    if (!(value > 0 && value <= 2e6))
      throw refuse(`${name} is ${value}; it must be over 0 and at most 2000000`);
  }
  const bare = [...(slurm.options ?? []), ...(slurm.srunOptions ?? [])].find((word) => !/^--?\w/.test(word));
  if (bare !== undefined)
    throw refuse(`"${bare}" is not an option; give each with its value in one word, such as --mem=4G`);
  const taken = slurm.options?.find((word) => TAKEN_OPTION.test(word));
  if (taken) throw refuse(`a job that is submitted with ${taken} cannot be followed`);
}
