import { type ChildProcess, spawn } from "node:child_process";
import { createRequire } from "node:module";
import { HostError } from "../core/errors.js";
import type { ProcessIdentity } from "../core/run-record.js";
import type { Assignment } from "../supervisor/assignment.js";
import { identify } from "./processes.js";

/** A launch comes first: on a small machine, starting the next supervisor beside it slows it. */
const REPLENISH_MS = 100;

/** A supervisor process that has started and waits for its run. It exits if its launcher goes first. */
class Standby {
  readonly #child: ChildProcess;
  readonly #ready: Promise<boolean>;

  constructor() {
    const program = createRequire(import.meta.url).resolve("#supervisor");
    this.#child = spawn(process.execPath, [program], {
      cwd: "/",
      // Node would read these certificates at every start. The job's own environment comes with its assignment.
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
      detached: true,
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    this.#ready = new Promise((resolve) => {
      this.#child.once("message", () => resolve(true));
      this.#child.once("exit", () => resolve(false)).on("error", () => resolve(false));
    });
    this.#child.unref();
    this.#child.channel?.unref();
  }

  /** Who it is, once it can take a run and handle a signal; `undefined` if it has died. */
  async identity(): Promise<ProcessIdentity | undefined> {
    this.#child.ref();
    const ready = await this.#ready;
    this.#child.unref();
    return ready && this.#child.connected && this.#child.pid ? identify(this.#child.pid) : undefined;
  }

  async assign(assignment: Assignment): Promise<void> {
    this.#child.ref();
    const error = await new Promise<Error | null>((resolve) => this.#child.send(assignment, resolve));
    this.#child.unref();
    if (error) throw new HostError("PROGRAM_FAILED", `the run's supervisor died: ${error.message}`);
  }

  dismiss(): void {
    if (this.#child.connected) this.#child.disconnect();
  }
}

/** Keeps one supervisor ready, because starting Node is most of the time between one job and the next. */
export class SupervisorPool {
  #spare: Standby | undefined;
  #closed = false;

  async take(): Promise<{ readonly standby: Standby; readonly identity: ProcessIdentity }> {
    for (let tries = 0; tries < 2; tries++) {
      const standby = this.#spare ?? new Standby();
      this.#spare = undefined;
      const identity = await standby.identity();
      if (identity) return { standby, identity };
    }
    throw new HostError("PROGRAM_FAILED", "cannot start a process to supervise the run");
  }

  replenish(): void {
    setTimeout(() => {
      if (!this.#closed) this.#spare ??= new Standby();
    }, REPLENISH_MS).unref();
  }

  close(): void {
    this.#closed = true;
    this.#spare?.dismiss();
    this.#spare = undefined;
  }
}
