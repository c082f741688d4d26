import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { followCommands, type LoggedCommand } from "../cluster/command-log.js";
import { isAddressed, SIMULATED_CLUSTER, type SimulatedNode, simulatedNode } from "../cluster/description.js";
import { clusterFolder, messagePort } from "../cluster/folder.js";
import { Lock } from "../cluster/lock.js";
import { type Mark5Activity, mark5Report, type Report } from "../cluster/reports.js";
import { openSender, type Sender } from "../cluster/sender.js";
import { ERROR } from "../correlator/alerts.js";
import { HOST_VARIABLE } from "../mpi/protocol.js";
import { readSettings } from "../settings.js";

const POLL_MS = 50;
/** How long a scan takes when no speed is set. */
const SCAN_MS = 20;
const STOP_WORDS = { mk5dir: "stopdir", mk5cp: "stopcopy" };

type UnitProgram = keyof typeof STOP_WORDS;

export interface MountedModule {
  readonly vsn: string;
  readonly bank: string;
  /** Where its .dir belongs. */
  readonly directoryFile: string;
}

/** A simulated Mark5 unit, as the program that has it sees it. */
export class Unit {
  /** Set by a signal, or by a command to the unit. */
  stopped = false;
  readonly #node: SimulatedNode;
  readonly #program: UnitProgram;
  readonly #sender: Sender;
  readonly #speed = readSettings(process.env).speed;
  #sequence = 0;

  constructor(node: SimulatedNode, program: UnitProgram, sender: Sender) {
    this.#node = node;
    this.#program = program;
    this.#sender = sender;
  }

  /** By its VSN or its bank. */
  module(name: string): MountedModule | undefined {
    return this.#node.modules
      .map((vsn, index) => {
        const directoryFile = join(process.env.MARK5_DIR_PATH || ".", `${vsn}.dir`);
        return { vsn, bank: "AB".charAt(index), directoryFile };
      })
      .find(({ vsn, bank }) => [vsn, bank].includes(name.toUpperCase()));
  }

  status(activity: Mark5Activity): void {
    this.#send(mark5Report(this.#node, activity));
  }

  alert(severity: number, text: string): void {
    this.#send({ kind: "alert", severity, text });
  }

  /** Sends an alert, and prints it too. */
  announce(severity: number, text: string): void {
    this.alert(severity, text);
    console.error(severity === ERROR ? `Error: ${text}` : text);
  }

  /** Takes the time of reading some seconds of data, unless it is stopped first. */
  async read(seconds: number): Promise<void> {
    const end = performance.now() + (this.#speed ? (1000 * seconds) / this.#speed : SCAN_MS);
    while (!this.stopped && performance.now() < end) await sleep(Math.min(POLL_MS, end - performance.now()));
  }

  stop(signal: string): void {
    if (!this.stopped) console.log(`Being killed (${signal})`);
    this.stopped = true;
  }

  obey({ command, to }: LoggedCommand): void {
    const word = command.toLowerCase();
    if (!isAddressed(this.#node, to)) return;
    if (word === STOP_WORDS[this.#program]) this.stop("INT");
    if (word === "reboot" || word === "poweroff") this.stop("TERM");
  }

  #send(report: Report): void {
    const header = { from: this.#node.name, to: [], mpiProcessId: -1, identifier: this.#program };
    this.#sender.send({ ...report, header: { ...header, seqNumber: this.#sequence++ } });
  }
}

/** Where mpirun has put this process. Without mpirun, it is taken to be on the unit that holds the module. */
function ownUnit(module: string): SimulatedNode {
  const host = process.env[HOST_VARIABLE];
  const units = SIMULATED_CLUSTER.filter(({ kind }) => kind === "mark5");
  const holder = units.find(({ modules }) => modules.includes(module.toUpperCase()));
  const node = host === undefined ? (holder ?? units[0]) : simulatedNode(host);
  if (node?.kind === "mark5") return node;
  throw new Error(`${host} is not a Mark5 unit; those are ${units.map(({ name }) => name).join(" and ")}`);
}

/**
 * Does a program's work with the unit to itself, and gives its exit code. Like the real programs, it gives 0 once
 * it has had the unit, even if the work failed or was stopped: only the output tells.
 */
export async function withUnit(
  program: UnitProgram,
  module: string,
  work: (unit: Unit) => Promise<void>,
): Promise<number> {
  const node = ownUnit(module);
  const port = messagePort(process.env);
  const folder = clusterFolder(port);
  const freshCommands = followCommands(folder);
  const lock = new Lock(folder, node.name);
  if (!lock.take()) {
    console.error(`Another process (pid=${lock.holder()}) has a lock on this Mark5 unit`);
    return 0;
  }
  const sender = await openSender(port);
  const unit = new Unit(node, program, sender);
  process.on("SIGINT", () => unit.stop("INT")).on("SIGTERM", () => unit.stop("TERM"));
  const timer = setInterval(() => {
    lock.take();
    for (const command of freshCommands()) unit.obey(command);
  }, POLL_MS);
  try {
    await work(unit);
    return 0;
  } finally {
    clearInterval(timer);
    unit.status({ state: "Idle" });
    lock.release();
    await sender.close();
  }
}
