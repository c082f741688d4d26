import { type ChildProcess, spawn } from "node:child_process";
import type { Duplex } from "node:stream";
import type { Environment } from "../settings.js";
import { findExecutable } from "./executable.js";
import { CONTROL_FD, HOST_VARIABLE } from "./protocol.js";

export interface Launch {
  /** The full path of the program. */
  readonly program: string;
  readonly args: readonly string[];
  readonly directory: string;
  readonly env: Environment;
  /** The host of each rank. */
  readonly hosts: readonly string[];
}

/** One process that mpirun started. */
export interface Rank {
  readonly index: number;
  readonly host: string;
  readonly child: ChildProcess;
  readonly control: Duplex | undefined;
}

// Open MPI gives each rank a process group of its own within mpirun's session. Node can only give a child
// a whole new session, so Perl makes that one call where it is installed, and then becomes the program.
const NEW_GROUP = "setpgrp; exec { $ARGV[0] } @ARGV; exit 127";

export function startRanks({ program, args, directory, env, hosts }: Launch): Rank[] {
  const perl = findExecutable("perl", "/usr/bin:/usr/local/bin", directory);
  const before = perl ? ["-e", NEW_GROUP, "--", program] : [];
  return hosts.map((host, index) => {
    const child = spawn(perl ?? program, [...before, ...args], {
      cwd: directory,
      detached: !perl,
      stdio: ["ignore", "pipe", "pipe", "pipe"],
      env: {
        ...env,
        PERL_BADLANG: "0",
        OMPI_COMM_WORLD_RANK: String(index),
        OMPI_COMM_WORLD_SIZE: String(hosts.length),
        PMIX_RANK: String(index),
        [HOST_VARIABLE]: host,
      },
    });
    child.stdout?.on("data", (chunk) => process.stdout.write(chunk));
    child.stderr?.on("data", (chunk) => process.stderr.write(chunk));
    // A child that could not be started has no streams.
    const control = child.stdio?.[CONTROL_FD] as Duplex | undefined;
    // A line sent to a rank that has just gone is no loss: its exit is reported by itself.
    control?.on("error", () => {});
    return { index, host, child, control };
  });
}

/** Signals a rank that still runs, and whatever it has started. */
export function signalRank({ child }: Rank, signal: NodeJS.Signals): void {
  if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
  try {
    process.kill(-child.pid, signal);
  } catch {
    // It has not made its group yet.
    child.kill(signal);
  }
}
