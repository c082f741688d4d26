import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { OutputLine } from "../core/host.js";
import { happeningOfLine } from "../core/run-events.js";
import { findRunProcesses, killRunProcesses, RUN_ID, signalProcess } from "../local/processes.js";
import { type Environment, type Exit, spawnProgram } from "../local/programs.js";
import type { Assignment } from "./assignment.js";
import type { Journal } from "./journal.js";
import type { MessageRoute } from "./message-route.js";

/** How long rank 0 has to finish the integration in hand, and then how long mpirun has to end the ranks. */
const CLEAN_STOP_MS = 8000;
const MPIRUN_STOP_MS = 4000;

export interface LaunchOrder {
  readonly command: readonly string[];
  readonly cwd: string;
  /** What is to be set over the environment. */
  readonly variables: Environment;
  readonly onOutput: (line: OutputLine) => void;
}

/** mpirun, wherever it runs. */
export interface Launched {
  readonly exited: Promise<Exit>;
  /** Its session, if it is a child of this process. */
  readonly pid?: number | undefined;
  terminate(): void;
  kill(): unknown;
}

export function launchHere(
  { command, cwd, variables, onOutput }: LaunchOrder,
  environment: Environment,
): Launched {
  const { child, exited } = spawnProgram(command, { cwd, env: { ...environment, ...variables }, onOutput });
  const { pid = 0 } = child;
  return {
    exited,
    pid: child.pid,
    terminate: () => signalProcess(pid, "SIGTERM") && signalProcess(pid, "SIGCONT"),
    kill: () => signalProcess(-pid, "SIGKILL"),
  };
}

/** One launch of mpirun, and the processes under it. */
export class Ranks {
  readonly exited: Promise<Exit>;
  readonly #id: string;
  readonly #launched: Launched;
  readonly #journal: Journal;

  constructor(
    { job, launch, record }: Assignment,
    route: MessageRoute,
    journal: Journal,
    start: (order: LaunchOrder) => Launched,
  ) {
    const address = {
      DIFX_MESSAGE_GROUP: route.address.group,
      DIFX_MESSAGE_PORT: String(route.address.port),
    };
    const overrule = launch.scriptSetsMessageAddress && route.unicast;
    const command = [
      ...launch.launcher,
      ...launch.script,
      ...(overrule ? ["env", ...Object.entries(address).map((pair) => pair.join("="))] : []),
      ...launch.program,
      ...(route.unicast ? ["--nocommandthread"] : []),
    ];
    journal.add({ kind: "launch", command });
    this.#launched = start({
      command,
      cwd: dirname(job.input),
      variables: { ...launch.variables, [RUN_ID]: record.id, ...address },
      onOutput: (line) => journal.add(happeningOfLine(line)),
    });
    this.#id = record.id;
    this.#journal = journal;
    this.exited = this.#launched.exited;
  }

  /** Asks rank 0 if the stop may be clean, then mpirun, then kills. Each step is taken only if the last did not do. */
  async stop(cleanly: boolean): Promise<void> {
    if (cleanly && this.#interruptManager() && (await this.#exitsWithin(CLEAN_STOP_MS))) return;
    this.#launched.terminate();
    if (!(await this.#exitsWithin(MPIRUN_STOP_MS))) await this.#launched.kill();
  }

  /** Kills what mpirun has left behind on this machine. */
  async sweep(): Promise<void> {
    const left = await killRunProcesses(this.#id, this.#launched.pid);
    if (left.length > 0)
      this.#journal.notice("warning", `processes ${left.join(", ")} do not die of SIGKILL`);
  }

  /**
   * SIGINT makes rank 0 write what it has and end the others, once it is running and if none is frozen.
   * A DifxStop message would reach it on any node, but also stops every other job of the same name.
   */
  #interruptManager(): boolean {
    const processes = findRunProcesses(this.#id, this.#launched.pid);
    if (this.#journal.state.reported !== "Running" || processes.some(({ frozen }) => frozen)) return false;
    // A wrapper script has the rank's environment too, and is its parent.
    const rankZero = processes.filter(({ rank }) => rank === 0);
    const manager = rankZero.find(({ pid }) => !rankZero.some(({ parent }) => parent === pid));
    return manager !== undefined && signalProcess(manager.pid, "SIGINT");
  }

  #exitsWithin(milliseconds: number): Promise<boolean> {
    const exited = this.exited.then(Boolean, Boolean);
    return Promise.race([exited, sleep(milliseconds, false, { ref: false })]);
  }
}
