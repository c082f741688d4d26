import { hostname } from "node:os";
import { formatLogEntry } from "@difx/job-files";
import { verdictStatus } from "../core/log-status.js";
import type { RunOutcome } from "../core/outcome.js";
import type { RunEvent } from "../core/run-events.js";
import { AppendFile } from "./append-file.js";

export interface Sender {
  readonly rank: number;
  readonly host: string;
}

const INFO = 4;
const SEVERITIES = { info: INFO, warning: 3, error: 2 } as const;

/** Appends to a .difxlog in the layout of DiFX's difxlog, so that other tools read it as before. */
export class JobLog extends AppendFile {
  readonly #launcher: Sender = { rank: -1, host: hostname() };
  readonly #weightsFormat: string | undefined;

  constructor(path: string, weightsFormat?: string) {
    super(path);
    this.#weightsFormat = weightsFormat;
  }

  event(event: RunEvent, sender: Sender = this.#launcher): void {
    if (event.kind === "status") {
      this.status(event.state, event.text, sender);
      if (event.weights.length === 0) return;
      const entry = { kind: "weights", time: new Date(), ...sender, weights: event.weights } as const;
      this.append(formatLogEntry(entry, { weightsFormat: this.#weightsFormat }));
    } else if (event.kind === "alert") {
      this.#alert(event.severity, event.text, { ...sender, rank: event.rank });
    } else if (event.kind === "output" || event.kind === "notice") {
      this.#alert(SEVERITIES[event.level], event.text, sender);
    } else if (event.kind === "pending") {
      this.#alert(INFO, `waiting: ${event.reason}`, sender);
    } else if (event.kind === "placed") {
      this.#alert(INFO, `runs in Slurm job ${event.slurmJob}`, sender);
    } else if (event.kind === "launch") {
      this.#alert(INFO, event.command.join(" "), sender);
    }
  }

  status(state: string, text: string, sender: Sender = this.#launcher): void {
    this.append(formatLogEntry({ kind: "status", time: new Date(), ...sender, state, text }));
  }

  /** The run's last status is the verdict, never a bare MpiDone, which says only that mpirun has returned. */
  verdict(outcome: RunOutcome): void {
    const { state, text } = verdictStatus(outcome);
    this.status(state, text);
  }

  #alert(severity: number, text: string, sender: Sender): void {
    if (severity > INFO) return;
    this.append(formatLogEntry({ kind: "alert", time: new Date(), ...sender, severity, text }));
  }
}
