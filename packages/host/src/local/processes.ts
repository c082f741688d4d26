import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { ProcessIdentity, RunRecord } from "../core/run-record.js";
import { errnoOf } from "./file-errors.js";

/** The variable that marks every process of a run, so that none is ever picked by its name or arguments. */
export const RUN_ID = "DIFX_RUN_ID";

const RANK = /\0(?:OMPI_COMM_WORLD_RANK|PMIX_RANK|PMI_RANK)=(\d+)\0/;
const KILL_PATIENCE_MS = 10_000;

export interface RunProcess {
  readonly pid: number;
  readonly parent: number;
  readonly frozen: boolean;
  readonly rank: number | undefined;
}

function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}

const readProc = (path: string): string => orEmpty(() => readFileSync(`/proc/${path}`, "latin1"));

function readStat(
  pid: number,
): { state: string; parent: number; session: number; started: string } | undefined {
  const text = readProc(`${pid}/stat`);
  const [state, parent, , session, ...rest] = text.slice(text.lastIndexOf(")") + 2).split(" ");
  return state
    ? { state, parent: Number(parent), session: Number(session), started: rest[15] ?? "" }
    : undefined;
}

export function thisMachine(): RunRecord["machine"] {
  return {
    name: hostname(),
    boot: readProc("sys/kernel/random/boot_id").trim(),
    pidNamespace: orEmpty(() => readlinkSync("/proc/self/ns/pid")),
  };
}

export function identify(pid: number): ProcessIdentity {
  return { pid, started: readStat(pid)?.started ?? "" };
}

/** Whether the process got the signal. A negative id names a process group. */
export function signalProcess(pid: number, signal: NodeJS.Signals): boolean {
  try {
    return Math.abs(pid) > 1 && process.kill(pid, signal);
  } catch {
    return false;
  }
}

export function isAlive({ pid, started }: ProcessIdentity): boolean {
  const stat = readStat(pid);
  if (stat) return stat.state !== "Z" && stat.started === started;
  // Without /proc, or where it hides other users' processes.
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return errnoOf(error) === "EPERM";
  }
}

/** The live processes here that carry a run's id or, if a script cleared their environment, are in its session. */
export function findRunProcesses(id: string, session?: number): RunProcess[] {
  const found: RunProcess[] = [];
  for (const name of orEmpty(() => readdirSync("/proc").join(" ")).split(" ")) {
    const pid = Number(name);
    const stat = pid > 1 && pid !== process.pid ? readStat(pid) : undefined;
    if (!stat || stat.state === "Z") continue;
    const environment = `\0${readProc(`${pid}/environ`)}`;
    if (stat.session !== session && !environment.includes(`\0${RUN_ID}=${id}\0`)) continue;
    const rank = RANK.exec(environment)?.[1];
    found.push({
      pid,
      parent: stat.parent,
      frozen: stat.state === "T",
      rank: rank ? Number(rank) : undefined,
    });
  }
  return found;
}

/** Kills a run's processes until none is left. Returns any that outlast it, as one stuck on a dead disk can. */
export async function killRunProcesses(id: string, session?: number): Promise<number[]> {
  const giveUp = Date.now() + KILL_PATIENCE_MS;
  const killed = new Map<number, ProcessIdentity>();
  for (;;) {
    for (const { pid } of findRunProcesses(id, session)) {
      killed.set(pid, identify(pid));
      signalProcess(pid, "SIGKILL");
    }
    const left = [...killed.values()].filter(isAlive).map(({ pid }) => pid);
    if (left.length === 0 || Date.now() > giveUp) return left;
    await sleep(20);
  }
}
