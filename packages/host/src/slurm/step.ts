import { setTimeout as sleep } from "node:timers/promises";
import type { Exit } from "../local/programs.js";
import { Tail } from "../local/tail.js";
import type { Launched, LaunchOrder } from "../supervisor/ranks.js";
import type { Allocation } from "./allocation.js";
import type { TurnFiles } from "./turn-files.js";

export const LOOK_MS = 100;
const STREAMS = ["stdout", "stderr"] as const;

/** A launcher that runs inside an allocation, as seen through its files. */
export class Step implements Launched {
  readonly exited: Promise<Exit>;
  /** Whether the allocation was cancelled to end it. */
  killed = false;
  readonly #allocation: Allocation;
  readonly #files: TurnFiles;
  #running = true;

  /** `onSuspended` is called for as long as Slurm keeps the job from running. */
  constructor(allocation: Allocation, files: TurnFiles, order: LaunchOrder, onSuspended: () => void) {
    this.#allocation = allocation;
    this.#files = files;
    this.exited = this.#follow(order, onSuspended).finally(() => {
      this.#running = false;
    });
  }

  terminate(): void {
    void this.#files.stop();
  }

  async kill(): Promise<void> {
    this.killed = true;
    while (this.#running && !(await this.#allocation.job.cancel())) await sleep(1000);
  }

  async #follow({ command, cwd, variables, onOutput }: LaunchOrder, onSuspended: () => void): Promise<Exit> {
    await this.#files.command(cwd, [...Object.entries(variables).map((pair) => pair.join("=")), ...command]);
    const tails = STREAMS.map((stream) => ({ stream, tail: new Tail(this.#files.path(stream)) }));
    try {
      for (; ; await sleep(LOOK_MS)) {
        // In this order, so that neither the exit code nor the last lines are missed.
        const { isOver, latest } = this.#allocation.job;
        const code = await this.#files.exitCode();
        for (const { stream, tail } of tails)
          for await (const text of tail.lines()) onOutput({ stream, text });
        if (code !== undefined) return { code, signal: null };
        if (isOver) return { code: null, signal: "SIGKILL" };
        if (latest?.kind === "job" && ["SUSPENDED", "STOPPED"].includes(latest.state)) onSuspended();
        await this.#allocation.poll();
      }
    } finally {
      for (const { tail } of tails) tail.close();
    }
  }
}
