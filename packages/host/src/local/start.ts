import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { formatMachines, parseJobEnv } from "@difx/job-files";
import { checkStart } from "../core/check-start.js";
import { HostError, ignoreNotFound } from "../core/errors.js";
import { type HostFiles, readWith } from "../core/files.js";
import type { StartRequest } from "../core/host.js";
import { type Job, readJob } from "../core/job.js";
import { type Layout, layoutRanks, resolveLayout } from "../core/layout.js";
import { summariseOutput } from "../core/output.js";
import { alreadyRunning, type RunRecord, runFile } from "../core/run-record.js";
import { slurmLayout } from "../core/slurm/options.js";
import { planBatch } from "../slurm/batch.js";
import type { KeptAllocations } from "../slurm/kept-allocations.js";
import type { Installation } from "./installation.js";
import { planLaunch } from "./launch-plan.js";
import type { Mpi } from "./mpirun.js";
import { identify, thisMachine } from "./processes.js";
import { claimRun, latestRun } from "./run-lock.js";
import type { SupervisorPool } from "./supervisor-pool.js";

export interface StartContext {
  readonly files: HostFiles;
  readonly supervisors: SupervisorPool;
  readonly allocations: KeptAllocations;
  readonly installation: Installation;
  readonly mpi: Mpi;
  readonly allowJobVariable: (name: string) => boolean;
}

/**
 * Open MPI's line-by-line mapping fails on `localhost`, a stray blank or a missing last newline. If .machines has
 * any such thing, this is the text of the host file to give it instead.
 */
async function hostsInPlaceOfMachines(
  files: HostFiles,
  job: Job,
  layout: Layout,
  toBeWritten: boolean,
): Promise<string | undefined> {
  const ranks = layoutRanks(layout);
  const hosts = formatMachines(
    ranks.map((node) => (/^(localhost|127\.0\.0\.1)$/i.test(node) ? hostname() : node)),
  );
  const machines = toBeWritten ? Buffer.from(formatMachines(ranks)) : await files.readFile(job.machinesFile);
  return Buffer.from(hosts).equals(machines) ? undefined : hosts;
}

/** Refuses what cannot work, takes the job's lock, and hands the run to a supervisor, which changes the files. */
export async function startRun(context: StartContext, request: StartRequest): Promise<RunRecord> {
  const { files, supervisors, installation, mpi } = context;
  const { input, restartSeconds, slurm } = request;
  const job = await readJob(files, input);
  checkStart(job, request);
  const layout = slurm
    ? slurmLayout(job.facts.stations.length, slurm)
    : await resolveLayout(files, job, request.layout);
  const jobVariables = (await readWith(files, `${input}.env`, parseJobEnv).catch(ignoreNotFound)) ?? {};
  const barred = Object.keys(jobVariables).find((name) => !context.allowJobVariable(name));
  if (barred) throw new HostError("ACCESS_DENIED", `${input}.env: a job may not set ${barred} on this host`);

  // If the claim below succeeds, no run has begun since this look, so what is learnt of the output still holds.
  const latest = await latestRun(files, input);
  if (latest.active) throw alreadyRunning(input, latest.active);
  const output = await summariseOutput(files, job.facts);
  const existingOutput = request.existingOutput ?? "refuse";
  if (output.bytes > 0 && !restartSeconds && existingOutput === "refuse") {
    throw new HostError("OUTPUT_EXISTS", `${job.facts.output} already holds visibilities`);
  }

  const number = latest.number + 1;
  const hosts = !slurm && (await hostsInPlaceOfMachines(files, job, layout, request.layout !== undefined));
  const hostFile = hosts ? runFile(input, number, ".hosts") : job.machinesFile;
  const planned = { request, installation, mpi, jobVariables };
  const launch = planLaunch(planned, layout, hostFile);
  const size = { name: job.facts.name, tasks: layoutRanks(layout).length };
  const batch = slurm && (await planBatch(files, installation, size, slurm));

  const { standby, identity } = await supervisors.take();
  const record: RunRecord = {
    format: 1,
    number,
    id: randomUUID(),
    machine: thisMachine(),
    supervisor: identity,
    launcher: identify(process.pid),
    layout,
    wroteLayout: request.layout !== undefined || slurm !== undefined,
    restartSeconds,
    startedAt: Date.now(),
  };
  try {
    await claimRun(files, input, record);
    if (hosts) await files.writeFile(hostFile, hosts);
    const offered = slurm?.shareAllocation ? await context.allocations.take() : undefined;
    if (slurm?.shareAllocation) context.allocations.add(input, record, offered);
    else await context.allocations.release(true);
    // mpifxcorr aborts on finding even the empty file that an earlier failure left.
    const clear = existingOutput === "delete" ? "delete" : "set-aside";
    await standby.assign({
      record,
      launch,
      job: job.facts,
      threadsFile: job.threadsFile,
      earlierOutput: output.exists && !restartSeconds ? clear : "keep",
      ignoreConfigCheck: request.ignoreConfigCheck ?? false,
      silenceSeconds: request.silenceSeconds,
      slurm: batch && { batch, planned, offered },
    });
  } catch (error) {
    standby.dismiss();
    throw error;
  }
  supervisors.replenish();
  return record;
}
