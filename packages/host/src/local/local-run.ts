import { setTimeout as sleep } from "node:timers/promises";
import type { HostFiles } from "../core/files.js";
import type { Run } from "../core/host.js";
import type { Layout } from "../core/layout.js";
import { failure, type RunOutcome } from "../core/outcome.js";
import type { RunEvent } from "../core/run-events.js";
import { EVENTS, type RunRecord, readRunRecord, runFile, STOP_REQUEST } from "../core/run-record.js";
import { TurnFiles } from "../slurm/turn-files.js";
import { recordOrphanEnd } from "./orphan.js";
import { findRunProcesses, isAlive, killRunProcesses, signalProcess } from "./processes.js";
import { livenessOf, ranHere } from "./run-lock.js";
import { Tail } from "./tail.js";

/** Time for an orphaned mpirun to end its ranks on other nodes. */
const ORPHAN_GRACE_MS = 2000;

function parseEvent(line: string): RunEvent | undefined {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** A run as any process sees it: through the files that its supervisor writes. */
export class LocalRun implements Run {
  readonly input: string;
  layout: Layout;
  readonly #files: HostFiles;
  readonly #record: RunRecord;
  readonly #hostClosed: AbortSignal;
  #stopRequested = false;

  constructor(files: HostFiles, input: string, record: RunRecord, hostClosed: AbortSignal) {
    this.input = input;
    this.layout = record.layout;
    this.#files = files;
    this.#record = record;
    this.#hostClosed = hostClosed;
  }

  get launchedElsewhere(): boolean {
    const { launcher } = this.#record;
    return !ranHere(this.#record) || (launcher.pid !== process.pid && isAlive(launcher));
  }

  async *events(options: { readonly signal?: AbortSignal | undefined } = {}): AsyncGenerator<RunEvent> {
    const signals = options.signal ? [this.#hostClosed, options.signal] : [this.#hostClosed];
    const tail = new Tail(runFile(this.input, this.#record.number, EVENTS));
    try {
      for (let outcome: RunOutcome | undefined; ; ) {
        for (const signal of signals) signal.throwIfAborted();
        for await (const line of tail.lines()) {
          const event = parseEvent(line);
          if (event?.kind === "placed") this.layout = event.layout;
          if (event) yield event;
          if (event?.kind === "end") return;
        }
        if (outcome) return yield { kind: "end", outcome, at: Date.now() };
        if (!(await tail.changed(signals))) outcome = await this.#outcomeWithoutEvent();
      }
    } finally {
      tail.close();
    }
  }

  async wait(options?: { readonly signal?: AbortSignal | undefined }): Promise<RunOutcome> {
    for await (const event of this.events(options)) if (event.kind === "end") return event.outcome;
    throw new Error("a run's events end with its outcome");
  }

  async stop(): Promise<RunOutcome> {
    this.#stopRequested = true;
    const record = await this.#currentRecord();
    if ((await livenessOf(this.input, record)) === "supervised") {
      const { pid } = record.supervisor;
      const signalled = ranHere(record) && signalProcess(pid, "SIGTERM") && signalProcess(pid, "SIGCONT");
      // Another machine's or user's supervisor looks for this file.
      if (!signalled) await this.#files.writeFile(runFile(this.input, record.number, STOP_REQUEST), "");
    }
    return this.wait();
  }

  async #currentRecord(): Promise<RunRecord> {
    return (await readRunRecord(this.#files, this.input, this.#record.number)) ?? this.#record;
  }

  /** The outcome of a run that will write no `end` event, because its disk is full or its supervisor has died. */
  async #outcomeWithoutEvent(): Promise<RunOutcome | undefined> {
    const liveness = await livenessOf(this.input, this.#record);
    const record = await this.#currentRecord();
    if (record.outcome || liveness === "supervised") return record.outcome;
    if (liveness === "lost" && !(this.#stopRequested && record.slurm)) {
      const reason = "its supervisor died (killed, or the machine went down), so nobody saw how mpirun ended";
      return recordOrphanEnd(this.#files, this.input, record, failure("launcher", reason));
    }
    if (!this.#stopRequested) return undefined;
    if (record.slurm) {
      const turn = new TurnFiles(this.input, record.number);
      await turn.stop();
      if (await turn.isRunning()) return undefined;
    }
    for (const { pid } of findRunProcesses(record.id)) signalProcess(pid, "SIGTERM");
    await sleep(ORPHAN_GRACE_MS);
    await killRunProcesses(record.id);
    return recordOrphanEnd(this.#files, this.input, record, {
      state: "stopped",
      reason: "stopped on request",
    });
  }
}
