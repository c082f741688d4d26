import type { DifxMessage } from "@difx/messages";
import { INFO, WARNING } from "../correlator/alerts.js";
import type { SimulatedNode } from "./description.js";
import {
  loadReport,
  mark5Report,
  moduleReports,
  type Report,
  smartReports,
  versionReport,
} from "./reports.js";
import { TASK_COMMAND } from "./tasks.js";

const RESET_SECONDS = 1;
const REBOOT_SECONDS = 5;
const UNIX_EPOCH_MJD = 40_587;

/** The mk5daemon of one simulated node. It does no I/O, and is told the time in seconds since 1970. */
export class Daemon {
  readonly node: SimulatedNode;
  #sequence = 0;
  /** When it came up, or will. */
  #upAt: number;
  #resetUntil = 0;

  constructor(node: SimulatedNode, now: number) {
    this.node = node;
    this.#upAt = now;
  }

  /** What it sends unasked. While another program has the unit, it leaves the status to that. */
  round(now: number, busy: boolean): DifxMessage[] {
    if (now < this.#upAt || this.#hangs(now)) return [];
    // A real daemon sends its drives' values only when asked, which on a unicast port not every listener can do.
    return this.#signed([loadReport(this.node, now), ...this.#status(now, busy, false), ...this.#smart(now)]);
  }

  /** Acts on a command, and gives the answer. */
  obey(command: string, now: number, busy: boolean): DifxMessage[] {
    const word = command.trim().toLowerCase();
    if (now < this.#upAt || (this.#hangs(now) && word !== "reboot")) return [];
    return this.#signed(this.#answer(word, now, busy));
  }

  /** Whether it would now start a program for this command. */
  startsTask(command: string, now: number): boolean {
    return this.node.kind === "mark5" && now >= this.#upAt && TASK_COMMAND.test(command.trim());
  }

  #answer(word: string, now: number, busy: boolean): Report[] {
    const { node } = this;
    if (TASK_COMMAND.test(word)) return [];
    switch (word) {
      case "getload":
        return [loadReport(node, now)];
      case "getvsn":
        return this.#status(now, busy, true);
      case "getsmart":
        return this.#smart(now);
      case "getver":
        return node.kind === "mark5" ? [versionReport()] : [];
      case "listfs":
        return [{ kind: "alert", severity: INFO, text: "No labelled file systems (simulated)" }];
      case "resetmark5":
      case "clear":
        if (node.kind !== "mark5") return [];
        this.#resetUntil = word === "clear" ? 0 : now + RESET_SECONDS;
        return this.#status(now, false, true);
      case "reboot":
        this.#upAt = now + REBOOT_SECONDS;
        return [mark5Report(node, { state: "Rebooting" })];
      case "poweroff":
      case "stopmk5daemon":
        this.#upAt = Number.POSITIVE_INFINITY;
        return word === "poweroff" ? [mark5Report(node, { state: "PowerOff" })] : [];
      // The programs that these interrupt follow the commands for themselves.
      case "stopdir":
      case "stopcopy":
      case "test":
        return [];
      default:
        return [{ kind: "alert", severity: WARNING, text: `The simulator ignores ${word.slice(0, 80)}` }];
    }
  }

  #hangs(now: number): boolean {
    return now - this.#upAt >= (this.node.silentAfterSeconds ?? Number.POSITIVE_INFINITY);
  }

  #status(now: number, busy: boolean, asked: boolean): Report[] {
    if (now < this.#resetUntil) return [mark5Report(this.node, { state: "Resetting" })];
    return busy ? [] : moduleReports(this.node, asked);
  }

  #smart(now: number): Report[] {
    return smartReports(this.node, UNIX_EPOCH_MJD + now / 86_400);
  }

  #signed(reports: readonly Report[]): DifxMessage[] {
    const sender = { from: this.node.name, to: [], mpiProcessId: -1, identifier: "mk5daemon" };
    return reports.map((report) => ({ ...report, header: { ...sender, seqNumber: this.#sequence++ } }));
  }
}
