import type { JobFacts } from "../core/job.js";
import type { RunRecord } from "../core/run-record.js";
import type { SlurmPlace } from "../core/slurm/options.js";
import type { LaunchContext, LaunchPlan } from "../local/launch-plan.js";
import type { Batch } from "../slurm/batch.js";

export interface SlurmAssignment {
  readonly batch: Batch;
  /** To plan the launch again, once the nodes are known. */
  readonly planned: LaunchContext;
  /** An earlier run's allocation, which this one may use. */
  readonly offered: SlurmPlace | undefined;
}

/** All that a supervisor is told. It comes over a pipe, since the environment may hold secrets. */
export interface Assignment {
  readonly record: RunRecord;
  readonly launch: LaunchPlan;
  readonly job: JobFacts;
  readonly threadsFile: string;
  readonly earlierOutput: "keep" | "set-aside" | "delete";
  readonly ignoreConfigCheck: boolean;
  readonly silenceSeconds: number | undefined;
  readonly slurm?: SlurmAssignment | undefined;
}
