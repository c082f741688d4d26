import type { JobFacts } from "../core/job.js";
import type { RunRecord } from "../core/run-record.js";
import type { LaunchPlan } from "../local/launch-plan.js";

/** All that a supervisor is told. It comes over a pipe, since the environment may hold secrets. */
export interface Assignment {
  readonly record: RunRecord;
  readonly launch: LaunchPlan;
  readonly job: JobFacts;
  readonly threadsFile: string;
  readonly earlierOutput: "keep" | "set-aside" | "delete";
  readonly ignoreConfigCheck: boolean;
  readonly silenceSeconds: number | undefined;
}
