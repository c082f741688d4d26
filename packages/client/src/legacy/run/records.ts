import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import {
  alreadyRunning,
  formatRecord,
  HEARTBEAT_LOST_MS,
  HEARTBEAT_MS,
  HostError,
  ignoreNotFound,
  jobFile,
  type Layout,
  listRunNumbers,
  type RunOutcome,
  type RunRecord,
  readJobStatus,
  readRuns,
  runFile,
  verdictStatus,
} from "@difx/host/core";
import { formatLogEntry } from "@difx/job-files";
import type { Context } from "../context.js";
import { quoted } from "../shell.js";
import { serverTime } from "../status.js";

// The original keeps no account of its runs, and would launch one job twice. So the client keeps the records that
// a local host would, by which any other client or local host finds a run, stops it, and knows how it ended.

/** Past this, a launcher that keeps a heartbeat has gone. */
const LAUNCHER_GONE_MS = 3.5 * HEARTBEAT_MS;
const UNDER_WAY = ["Spawning", "Starting", "Running", "Ending"];
const MAX_LOG_BYTES = 32 * 1024 * 1024;

/** What the files say of a job's latest run. */
export interface Sighting {
  readonly record: RunRecord | undefined;
  /** The highest number that a record has. */
  readonly number: number;
  /** `followed` by a launcher that will record its outcome, `alone` with none, or `over`. */
  readonly state: "followed" | "alone" | "over";
}

/** A run by the Java GUI or a Python script has no record, and is known by its log alone. */
export async function sightRun({ files }: Context, input: string): Promise<Sighting> {
  const [entries = [], log] = await Promise.all([
    files.readDirectory(jobFile(input, ".runs")).catch(ignoreNotFound),
    files.stat(jobFile(input, ".difxlog")),
  ]);
  const [number = 0] = await listRunNumbers({ readDirectory: async () => entries }, input);
  const own = entries.filter(({ path }) => path.includes(`.runs/${number}.`) && !path.endsWith(".stop"));
  const beatAt = Math.max(0, ...own.map(({ modified }) => modified));
  const known = { readDirectory: async (): Promise<typeof own> => own, readFile: files.readFile.bind(files) };
  const record = (await readRuns(known, input).next()).value ?? undefined;

  const isOpen = record !== undefined && !record.outcome;
  if (isOpen && Date.now() - beatAt < LAUNCHER_GONE_MS) return { record, number, state: "followed" };
  const loggedAt = log?.modified ?? 0;
  const isFresh = Date.now() - Math.max(loggedAt, isOpen ? beatAt : 0) < HEARTBEAT_LOST_MS;
  if (!isFresh || (!isOpen && loggedAt <= beatAt)) return { record, number, state: "over" };
  const state = (await readJobStatus(files, input)).last?.state;
  const isUnderWay = state === undefined ? isOpen : UNDER_WAY.includes(state);
  return { record: isOpen || !isUnderWay ? record : undefined, number, state: isUnderWay ? "alone" : "over" };
}

/** Takes the job by creating its next record. @throws `ALREADY_RUNNING` if another was first. */
export async function claimRun(
  { files }: Context,
  input: string,
  run: { readonly number: number; readonly layout: Layout; readonly wroteLayout: boolean },
): Promise<RunRecord> {
  const identity = { pid: process.pid, started: "" };
  const record: RunRecord = {
    format: 1,
    ...run,
    id: randomUUID(),
    // No machine has this name, so none takes the process ids for its own.
    machine: { name: `${hostname()} (through guiServer)`, boot: "", pidNamespace: "" },
    supervisor: identity,
    launcher: identity,
    startedAt: Date.now(),
  };
  await files.mkdir(jobFile(input, ".runs"));
  await files
    .writeFile(runFile(input, run.number, ".json"), formatRecord(record), { exclusive: true })
    .catch((error) => {
      throw error instanceof HostError && error.code === "ALREADY_EXISTS" ? alreadyRunning(input) : error;
    });
  return record;
}

/** Shows that the run's launcher is still there. */
export function beat({ link }: Context, input: string, { number }: RunRecord): void {
  const path = quoted(runFile(input, number, ".events.jsonl"));
  link.current?.connection.post({ kind: "fileOperation", operation: "touch", path });
}

/** The original's log of a stopped or failed job ends at Running, so the verdict is added. */
async function logVerdict(context: Context, input: string, outcome: RunOutcome): Promise<void> {
  const { files } = context;
  if (outcome.state === "done" && (await readJobStatus(files, input)).last?.state === "Done") return;
  const path = jobFile(input, ".difxlog");
  const [log = new Uint8Array(), stamp] = await Promise.all([
    files.readFile(path, { maxBytes: MAX_LOG_BYTES }).catch(ignoreNotFound),
    serverTime(context),
  ]);
  const { state, text } = verdictStatus(outcome);
  const origin = { time: new Date(), stamp, rank: -1, host: hostname() };
  // The original reads a log in pieces of 511 bytes, and crashes on a long word at the start of one.
  const line = formatLogEntry({ kind: "status", ...origin, state, text: text.slice(0, 300) });
  const joint = log.length > 0 && log.at(-1) !== 10 ? "\n" : "";
  await files.writeFile(path, Buffer.concat([log, Buffer.from(`${joint}${line}\n`)]));
}

/** Writes how a run ended to its log, and then to its record if it has one. */
export async function recordEnd(
  context: Context,
  input: string,
  record: RunRecord | undefined,
  ending: Pick<RunRecord, "output"> & { readonly outcome: RunOutcome },
): Promise<void> {
  try {
    await logVerdict(context, input, ending.outcome);
  } finally {
    const ended = record && formatRecord({ ...record, endedAt: Date.now(), ...ending });
    if (ended) await context.files.writeFile(runFile(input, record.number, ".json"), ended);
  }
}
