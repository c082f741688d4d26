import {
  type HostFiles,
  type Job,
  type Layout,
  layoutRanks,
  readJob,
  readLayout,
  resolveLayout,
} from "@difx/host/core";
import { formatMachines, formatThreads, type JobStream, jobStreams } from "@difx/job-files";
import { DifxError, messageOf } from "@difx/text";
import type { AllocationRequest } from "../allocation/allocate.js";
import { type Machines, sameNode } from "../allocation/cluster.js";
import { readStreamNeeds, type StreamNeed } from "../allocation/streams.js";
import { checkData } from "../preflight/data-files.js";
import { findMove } from "../preflight/moved-pass.js";
import { findOwnLayout, type MachinesPolicy } from "../preflight/own-layout.js";
import type { PreflightContext } from "../preflight/preflight.js";
import { claimLayout } from "./claim.js";
import { type ExplainedAllocation, explainAllocation } from "./explain.js";

export interface PlannedStream extends StreamNeed, Pick<JobStream, "format" | "port"> {
  /** Why its data are not there. */
  readonly missing?: string | undefined;
}

/** All that an operator needs to choose a job's machines. Plain data. */
export interface MachinePlan {
  readonly streams: readonly PlannedStream[];
  readonly origin: Machines["origin"];
  readonly byRules: ExplainedAllocation;
  /** What the job's .machines and .threads say, and whether a run would keep them. */
  readonly inFiles: Layout | undefined;
  readonly keepsFiles: boolean;
  /** Slurm chooses the nodes, so neither the rules nor the files count. */
  readonly bySlurm: boolean;
  /** About the job's files and data. */
  readonly warnings: readonly string[];
}

export interface MachinePlanOptions extends Pick<AllocationRequest, "bookings" | "ownJobs"> {
  readonly policy?: MachinesPolicy | undefined;
}

type Own = Pick<MachinePlan, "inFiles" | "keepsFiles" | "warnings">;

async function readOwn(
  { files, machines, slurm }: PreflightContext,
  job: Job,
  policy: MachinesPolicy,
): Promise<Own> {
  try {
    const { layout, note } = await findOwnLayout(files, job, machines, slurm ? "choose" : policy);
    return {
      inFiles: await readLayout(files, job),
      keepsFiles: layout !== undefined,
      warnings: note ? [note] : [],
    };
  } catch (error) {
    return { inFiles: undefined, keepsFiles: false, warnings: [messageOf(error)] };
  }
}

/** Looks for a job's data, and says which machines it would get just now. It changes nothing. */
export async function planMachines(
  context: PreflightContext,
  input: string,
  { policy = "auto", ...others }: MachinePlanOptions = {},
): Promise<MachinePlan> {
  const { files, machines, rules, slurm, hostName } = context;
  const job = await readJob(files, input);
  const needs = await readStreamNeeds(files, job);
  const baselines = job.definition.activeBaselines;
  const byRules = explainAllocation({ ...others, streams: needs, baselines, machines, rules });
  const own = await readOwn(context, job, policy);

  // As at a start: the host may not see the disks of a node that the operator or a path has named.
  const isElsewhere = ({ index }: JobStream): boolean => {
    const byPath = byRules.sourceReasons[index]?.startsWith("it holds") ? byRules.layout : undefined;
    const node = (own.keepsFiles ? own.inFiles : byPath)?.datastreams[index];
    return !slurm && node !== undefined && node !== "localhost" && !sameNode(node, hostName);
  };
  const warnings = [...own.warnings];
  const streams: PlannedStream[] = [];
  for (const stream of jobStreams(job.definition)) {
    const data = await checkData(files, input, [stream], isElsewhere);
    warnings.push(...data.warnings);
    streams.push({ ...stream, ...needs[stream.index], missing: data.missing[0]?.problem });
  }
  return {
    ...own,
    streams,
    origin: machines.origin,
    byRules,
    bySlurm: slurm !== undefined,
    warnings: [...new Set(warnings)],
  };
}

/**
 * Writes a job's .machines and .threads as the operator's, without processors that have no threads. Returns the layout
 * as written.
 * @throws `BAD_REQUEST` if it cannot work, or `MOVED`.
 */
export async function writeLayout(files: HostFiles, input: string, wanted: Layout): Promise<Layout> {
  // The .input of a copied pass names the original's .threads.
  const move = await findMove(files, input);
  if (move)
    throw new DifxError(
      "MOVED",
      `${move.where}: the job has been moved, and its paths still point to ${move.from}`,
    );
  const job = await readJob(files, input);
  const layout = await resolveLayout(files, job, wanted);
  await files.writeFile(job.threadsFile, formatThreads(layout.processors.map(({ threads }) => threads)));
  await files.writeFile(job.machinesFile, formatMachines(layoutRanks(layout)));
  await claimLayout(files, input);
  return layout;
}
