import { basename } from "pathe";
import { HostError, ignoreNotFound } from "./errors.js";
import type { HostFiles } from "./files.js";
import { jobFile, jobName } from "./job-paths.js";
import type { Layout } from "./layout.js";
import type { RunOutcome } from "./outcome.js";
import type { SlurmPlace } from "./slurm/options.js";

/** A supervisor touches its events file this often, for other machines that share the directory. */
export const HEARTBEAT_MS = 10_000;
/** Well over the time for which NFS clients cache a file's times. */
export const HEARTBEAT_LOST_MS = 180_000;

/** The endings of a run's events file, and of the file that asks its supervisor to stop. */
export const EVENTS = ".events.jsonl";
export const STOP_REQUEST = ".stop";

/** A process, told apart from a later one with the same id. */
export interface ProcessIdentity {
  readonly pid: number;
  /** Its start time in clock ticks since boot; empty where the system does not tell. */
  readonly started: string;
}

/** What is kept of one run, as `<job>.runs/<number>.json`. Times are milliseconds since 1970. */
export interface RunRecord {
  readonly format: 1;
  /** Counts from 1 for each job. */
  readonly number: number;
  /** Given to every process of the run as `DIFX_RUN_ID`. */
  readonly id: string;
  readonly machine: { readonly name: string; readonly boot: string; readonly pidNamespace: string };
  readonly supervisor: ProcessIdentity;
  readonly launcher: ProcessIdentity;
  readonly layout: Layout;
  /** Whether .machines and .threads were written for this run, or were the job's own. */
  readonly wroteLayout: boolean;
  readonly restartSeconds?: number | undefined;
  /** For a run through Slurm, once it has been submitted. */
  readonly slurm?: SlurmPlace | undefined;
  readonly startedAt: number;
  /** The rest is added at the end. */
  readonly endedAt?: number | undefined;
  readonly outcome?: RunOutcome | undefined;
  /** The size of each visibility file afterwards. Absent if mpirun was never launched. */
  readonly output?: Readonly<Record<string, number>> | undefined;
}

/** The path of one of a run's files, such as `.json`. */
export function runFile(input: string, number: number, extension: string): string {
  return `${jobFile(input, ".runs")}/${number}${extension}`;
}

/** The text of a run's record. */
export function formatRecord(record: RunRecord): string {
  return `${JSON.stringify(record, null, 2)}\n`;
}

/** The refusal to start a job that is running. */
export function alreadyRunning(input: string, record?: RunRecord): HostError {
  const where = record ? ` on ${record.machine.name}, under process ${record.supervisor.pid}` : "";
  return new HostError("ALREADY_RUNNING", `${jobName(input)} is already running${where}`);
}

/** The numbers of a job's runs, latest first. */
export async function listRunNumbers(
  files: Pick<HostFiles, "readDirectory">,
  input: string,
): Promise<number[]> {
  const entries = (await files.readDirectory(jobFile(input, ".runs")).catch(ignoreNotFound)) ?? [];
  return entries
    .flatMap(({ path }) => /^([1-9]\d*)\.json$/.exec(basename(path))?.[1] ?? [])
    .map(Number)
    .sort((a, b) => b - a);
}

/** `undefined` for a record that is absent, or was cut short by a crash. */
export async function readRunRecord(
  files: Pick<HostFiles, "readFile">,
  input: string,
  number: number,
): Promise<RunRecord | undefined> {
  const path = runFile(input, number, ".json");
  const bytes = await files.readFile(path, { maxBytes: 16 * 1024 * 1024 }).catch(ignoreNotFound);
  let record: Partial<RunRecord> | null;
  try {
    record = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
  if (record?.format !== undefined && record.format !== 1) {
    throw new HostError("BAD_REQUEST", `${path}: written by a later version, in format ${record.format}`);
  }
  const whole = record?.id && record.machine && record.supervisor && record.launcher && record.layout;
  return whole ? { ...(record as RunRecord), number } : undefined;
}

/** A job's run records, latest first. */
export async function* readRuns(
  files: Pick<HostFiles, "readFile" | "readDirectory">,
  input: string,
): AsyncGenerator<RunRecord> {
  for (const number of await listRunNumbers(files, input)) {
    const record = await readRunRecord(files, input, number);
    if (record) yield record;
  }
}
