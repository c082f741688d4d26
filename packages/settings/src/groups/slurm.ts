import {
  absolutePath,
  choice,
  count,
  type Fields,
  flag,
  list,
  matching,
  optional,
  preset,
  someSeconds,
  text,
} from "../fields.js";

/** `SlurmOptions` of `@difx/host`, and whether to use them. */
export interface SlurmSettings {
  readonly use: boolean;
  readonly partition?: string | undefined;
  readonly account?: string | undefined;
  readonly timeLimit?: string | undefined;
  readonly processors: number;
  readonly threads: number;
  readonly options: readonly string[];
  readonly template?: string | undefined;
  readonly launcher: "mpirun" | "srun";
  readonly srunOptions: readonly string[];
  readonly shareAllocation: boolean;
  readonly idleSeconds: number;
  readonly pollSeconds: number;
}

const time = matching(/^(\d+-)?\d+(:\d+){0,2}$/, "minutes, or a time such as 2:30:00 or 1-12");
const option = matching(/^-[^\0\r\n]+$/, "an option with its value in one word, such as --mem=4G");

export const slurm: Fields<SlurmSettings> = {
  use: preset(flag, false, "Run jobs through Slurm."),
  partition: optional(text, "The partition. Unset, Slurm's default."),
  account: optional(text, "The account to charge. Unset, the user's default."),
  timeLimit: optional(time, "The time limit of an allocation, such as `2:30:00`. Unset, the partition's."),
  processors: preset(count, 1, "Processing ranks for each job, besides its manager and datastreams."),
  threads: preset(count, 1, "CPUs for each rank, and so the threads of each processing rank."),
  options: preset(list(option, 0), [], "Further options of sbatch, such as `--mem=4G`."),
  template: optional(absolutePath, "The site's own batch script, with `{run}` where the jobs are to run."),
  launcher: preset(choice("mpirun", "srun"), "mpirun", "What starts the ranks inside the allocation."),
  srunOptions: preset(list(option, 0), ["--mpi=pmix"], "The options of srun, if it is the launcher."),
  shareAllocation: preset(flag, false, "Keep an allocation for the next job, so that only the first queues."),
  idleSeconds: preset(someSeconds, 60, "An allocation that has had no job for this long gives itself back."),
  pollSeconds: preset(someSeconds, 10, "The longest time between two questions to Slurm about a job."),
};
