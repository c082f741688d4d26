import { stat, writeFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { HostError } from "../core/errors.js";
import type { HostFiles } from "../core/files.js";
import { jobFile } from "../core/job-paths.js";
import {
  alreadyRunning,
  EVENTS,
  formatRecord,
  HEARTBEAT_LOST_MS,
  listRunNumbers,
  type RunRecord,
  readRunRecord,
  runFile,
} from "../core/run-record.js";
import { TurnFiles } from "../slurm/turn-files.js";
import { onPath } from "./file-errors.js";
import { findRunProcesses, isAlive, thisMachine } from "./processes.js";

// A job's lock is its series of run records. To run it, a process finds that the latest run is over and creates the
// next record exclusively. Only one can win, and no stale lock ever has to be removed.

/** A record is empty for a moment after it is created. */
const NEWBORN_MS = 5000;

/** Whether the record's process ids mean anything here. */
export function ranHere({ machine }: RunRecord): boolean {
  const here = thisMachine();
  return (
    machine.boot === here.boot &&
    machine.pidNamespace === here.pidNamespace &&
    (here.boot !== "" || machine.name === here.name)
  );
}

async function ageOf(path: string): Promise<number> {
  return Date.now() - ((await stat(path).catch(() => undefined))?.mtimeMs ?? 0);
}

type Liveness = "ended" | "supervised" | "orphaned" | "lost";

/** `orphaned`: the supervisor is gone, but processes of its run are not. `lost`: all are gone, with no outcome. */
export async function livenessOf(input: string, record: RunRecord): Promise<Liveness> {
  const liveness = await livenessOutsideSlurm(input, record);
  return liveness === "lost" && (await new TurnFiles(input, record.number).isRunning())
    ? "orphaned"
    : liveness;
}

async function livenessOutsideSlurm(input: string, record: RunRecord): Promise<Liveness> {
  if (record.outcome) return "ended";
  if (ranHere(record)) {
    if (isAlive(record.supervisor)) return "supervised";
    return findRunProcesses(record.id).length > 0 ? "orphaned" : "lost";
  }
  const here = thisMachine();
  if (record.machine.name === here.name && record.machine.boot !== here.boot) return "lost";
  const ages = await Promise.all([EVENTS, ".json"].map((kind) => ageOf(runFile(input, record.number, kind))));
  return Math.min(...ages) < HEARTBEAT_LOST_MS ? "supervised" : "lost";
}

/** The number of a job's latest run (0 if none), its record, and that again as `active` if it is still going on. */
export async function latestRun(
  files: HostFiles,
  input: string,
): Promise<{
  readonly number: number;
  readonly record?: RunRecord | undefined;
  readonly active: RunRecord | undefined;
}> {
  const [number = 0] = await listRunNumbers(files, input);
  if (number === 0) return { number, active: undefined };
  let record = await readRunRecord(files, input, number);
  while (!record && Math.abs(await ageOf(runFile(input, number, ".json"))) < NEWBORN_MS) {
    await sleep(20);
    record = await readRunRecord(files, input, number);
  }
  const liveness = record && (await livenessOf(input, record));
  return {
    number,
    record,
    active: liveness === "supervised" || liveness === "orphaned" ? record : undefined,
  };
}

/** Takes the job for the run that `record` describes. @throws `ALREADY_RUNNING` if another process was first. */
export async function claimRun(files: HostFiles, input: string, record: RunRecord): Promise<void> {
  await files.mkdir(jobFile(input, ".runs"));
  const path = runFile(input, record.number, ".json");
  try {
    await onPath(path, () => writeFile(path, formatRecord(record), { flag: "wx" }));
  } catch (error) {
    throw error instanceof HostError && error.code === "ALREADY_EXISTS" ? alreadyRunning(input) : error;
  }
  const events = runFile(input, record.number, EVENTS);
  await onPath(events, () => writeFile(events, ""));
}
