import { type ChildProcess, spawn } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { split } from "shlex";
import { HostError } from "../core/errors.js";
import type { OutputLine } from "../core/host.js";
import { errnoOf } from "./file-errors.js";
import { signalProcess } from "./processes.js";

export type Environment = Readonly<Record<string, string>>;

export interface Exit {
  readonly code: number | null;
  readonly signal: string | null;
}

export interface SpawnOptions {
  readonly env: Environment;
  readonly cwd?: string | undefined;
  readonly onOutput?: ((line: OutputLine) => void) | undefined;
}

const LONGEST_LINE = 1024 * 1024;
const KEPT_LINES = 1000;
/** A program's children can hold its pipes open after it has gone. */
const PIPE_PATIENCE_MS = 250;

/** Splits a setting such as `DIFX_MPIRUNOPTIONS` at blanks, honouring quotes. Nothing is expanded. */
export function splitWords(text: string, what: string): string[] {
  try {
    return split(text);
  } catch {
    throw new HostError("BAD_REQUEST", `${what} has an unclosed quote: ${text}`);
  }
}

/** Where a program is, by the PATH of `env`; `undefined` if it is not installed. */
export function findProgram(name: string, env: Environment): string | undefined {
  const directories = name.includes("/") ? [""] : (env.PATH ?? "").split(delimiter).filter(Boolean);
  return directories
    .map((directory) => resolve(directory, name))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return statSync(path).isFile();
      } catch {
        return false;
      }
    });
}

export function notInstalled(program: string): HostError {
  const advice = 'set up DiFX and MPI in this shell first; "difx doctor" shows what is found';
  return new HostError("PROGRAM_NOT_FOUND", `${program} is not on PATH: ${advice}`);
}

function readLines(stream: Readable | null, onLine: (text: string) => void): void {
  let rest = "";
  stream?.setEncoding("utf8");
  stream?.on("data", (chunk: string) => {
    const lines = (rest + chunk).split(/\r?\n/);
    rest = (lines.at(-1)?.length ?? 0) > LONGEST_LINE ? "" : (lines.pop() ?? "");
    for (const line of lines) onLine(line);
  });
  stream?.on("close", () => rest && onLine(rest));
}

/** Starts a program with no shell, in a session of its own so that a terminal's Ctrl-C does not reach it. */
export function spawnProgram(
  [program = "", ...args]: readonly string[],
  { env, cwd, onOutput }: SpawnOptions,
): { child: ChildProcess; exited: Promise<Exit> } {
  const child = spawn(program, args, { env, cwd, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  readLines(child.stdout, (text) => onOutput?.({ stream: "stdout", text }));
  readLines(child.stderr, (text) => onOutput?.({ stream: "stderr", text }));
  const exited = new Promise<Exit>((done, fail) => {
    child.once("error", (error) => {
      const failed = new HostError("PROGRAM_FAILED", `cannot run ${program}: ${error.message}`);
      fail(errnoOf(error) === "ENOENT" ? notInstalled(program) : failed);
    });
    child.once("close", (code, signal) => done({ code, signal }));
    child.once("exit", async () => {
      await sleep(PIPE_PATIENCE_MS, undefined, { ref: false });
      child.stdout?.destroy();
      child.stderr?.destroy();
    });
  });
  return { child, exited };
}

/** Runs a program to its end, keeping its last lines. An abort kills it and its children, then rejects. */
export async function runProgram(
  command: readonly string[],
  options: SpawnOptions & {
    readonly signal?: AbortSignal | undefined;
    /** How long it is given to end by itself, after SIGTERM. */
    readonly graceMs?: number | undefined;
  },
): Promise<Exit & { readonly output: OutputLine[] }> {
  const { signal, graceMs } = options;
  signal?.throwIfAborted();
  const output: OutputLine[] = [];
  const { child, exited } = spawnProgram(command, {
    ...options,
    onOutput: (line) => {
      if (output.push(line) > KEPT_LINES) output.shift();
      options.onOutput?.(line);
    },
  });
  let grace: NodeJS.Timeout | undefined;
  const end = (how: NodeJS.Signals): boolean => signalProcess(-(child.pid ?? 0), how);
  const kill = (): void => {
    end(graceMs ? "SIGTERM" : "SIGKILL");
    if (graceMs) grace = setTimeout(end, graceMs, "SIGKILL");
  };
  signal?.addEventListener("abort", kill);
  const exit = await exited.finally(() => {
    signal?.removeEventListener("abort", kill);
    clearTimeout(grace);
  });
  signal?.throwIfAborted();
  return { ...exit, output };
}
