import {
  type Host,
  jobName,
  type Layout,
  layoutRanks,
  type SlurmOptions,
  slurmLayout,
} from "@difx/host/core";
import { basename } from "pathe";
import { readStreamNeeds } from "../allocation/streams.js";
import type { FileEdit } from "../preflight/edits.js";
import type { JobOptions } from "../preflight/job-options.js";
import { type Clearance, preflight, type Refusal } from "../preflight/preflight.js";
import { commandAfter } from "./after-success.js";
import { estimateSeconds, workloadOf } from "./progress.js";
import type { QueueOptions } from "./queue-options.js";
import type { JobFailure } from "./queued-job.js";
import { Resources } from "./resources.js";
import { planWithoutMissing, wantsRebuild, whyNotRebuilt } from "./skip-missing.js";

/** What a queue would do with one job. */
export interface JobPlan {
  readonly name: string;
  readonly input: string;
  /** `follow` is for a job that is already running. */
  readonly action: "run" | "skip" | "refuse" | "follow";
  readonly reason?: string | undefined;
  readonly cause?: JobFailure | undefined;
  readonly resumeAt?: number | undefined;
  /** What would be done to the job's files first, in words. */
  readonly steps: readonly string[];
  readonly warnings: readonly string[];
  readonly layout?: Layout | undefined;
  /** Seconds, if the pace of earlier runs is known. */
  readonly estimate?: number | undefined;
}

function describeEdit({ path, why }: FileEdit): string {
  return `rewrite ${basename(path)} (${why}), keeping the original`;
}

function describeSteps({ job, edits, makeModel, existingOutput, layout }: Clearance): string[] {
  const output = basename(job.facts.output ?? "");
  return [
    ...edits.map(describeEdit),
    makeModel && `make ${basename(job.imFile ?? "")}`,
    existingOutput === "set-aside" && `rename ${output} aside`,
    existingOutput === "delete" && `delete ${output}`,
    `${layout ? "use" : "write"} ${basename(job.machinesFile)} and ${basename(job.threadsFile)}`,
  ].filter((step) => step !== false);
}

function describeSubmission({ job }: Clearance, slurm: SlurmOptions): string {
  const tasks = layoutRanks(slurmLayout(job.facts.stations.length, slurm)).length;
  const where = slurm.shareAllocation ? "a shared Slurm allocation" : "a Slurm allocation";
  return `run it in ${where} of ${tasks} tasks with ${slurm.threads ?? 1} CPU each`;
}

/** Machines are chosen only once the new job exists. */
async function planRebuilding(
  host: Host,
  input: string,
  refusal: Refusal,
): Promise<Pick<JobPlan, "action"> & Partial<JobPlan>> {
  try {
    const { skip, suffix, warnings } = await planWithoutMissing(host, input, refusal);
    const steps = [`rebuild it without ${skip.join(", ")}, adding ${suffix} to its present files`];
    return { action: "run", reason: refusal.reason, steps, warnings };
  } catch (error) {
    return { action: "refuse", cause: "rebuild", reason: whyNotRebuilt(refusal, input, error) };
  }
}

/** Makes the same checks and choices as a `JobQueue` would for each job, on an idle cluster, and changes nothing. */
export async function* planRun(
  queue: QueueOptions,
  inputs: Iterable<string>,
  options: JobOptions = {},
): AsyncGenerator<JobPlan> {
  const resources = new Resources(queue);
  const context = await resources.context();
  for (const input of inputs) {
    const base = { name: jobName(input), input, steps: [], warnings: [] };
    const checked = await preflight(context, input, options);
    if (await queue.host.attach(input)) {
      yield { ...base, action: options.force ? "refuse" : "follow", reason: "it is already running" };
      continue;
    }
    if (wantsRebuild(checked, options)) {
      yield { ...base, ...(await planRebuilding(queue.host, input, checked)) };
      continue;
    }
    if (checked.action === "skip") {
      const { edits, ...skip } = checked;
      yield { ...base, ...skip, steps: edits.map(describeEdit) };
      continue;
    }
    if (checked.action === "refuse") {
      yield { ...base, ...checked };
      continue;
    }
    const { slurm } = queue;
    const steps = describeSteps(checked);
    if (slurm) steps.push(describeSubmission(checked, slurm));
    if (options.afterSuccess?.length)
      steps.push(`then run ${commandAfter(input, options.afterSuccess).join(" ")}`);
    if (slurm) {
      yield { ...base, action: "run", steps, warnings: checked.warnings };
      continue;
    }
    const allocation = checked.layout
      ? ({ ok: true, layout: checked.layout, warnings: [] } as const)
      : resources.allocate(checked.job, await readStreamNeeds(queue.host, checked.job), context.rules);
    const warnings = [...checked.warnings, ...(allocation.ok ? allocation.warnings : [])];
    const plan = { ...base, action: "run", steps, warnings } as const;
    if (allocation.ok) {
      const workload = workloadOf(checked.job, allocation.layout, options.restartSeconds);
      yield {
        ...plan,
        layout: allocation.layout,
        estimate: queue.pace && estimateSeconds(queue.pace, workload),
      };
    } else if (allocation.shortage === "busy")
      yield { ...plan, reason: `it would wait: ${allocation.reason}` };
    else yield { ...base, action: "refuse", cause: allocation.shortage, reason: allocation.reason };
  }
}
