import { messageOf } from "@difx/text";
import { QUEUE_FORMAT, type Reply, readSighting, type Sighting } from "../core/slurm/replies.js";
import { isOver } from "../core/slurm/states.js";
import { runProgram, type SpawnOptions } from "../local/programs.js";
import type { Batch } from "./batch.js";

/** Slurm's commands give up on the controller by themselves, well within this. */
const COMMAND_TIMEOUT_MS = 120_000;
const FIRST_PAUSE_MS = 200;

/** Runs one of Slurm's commands. One that cannot be run, or hangs, is a reply like any other failure. */
export async function askSlurm(
  command: readonly string[],
  options: SpawnOptions,
  signal?: AbortSignal,
): Promise<Reply> {
  const timeout = AbortSignal.timeout(COMMAND_TIMEOUT_MS);
  try {
    return await runProgram(command, {
      ...options,
      signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
    });
  } catch (error) {
    const text = timeout.aborted ? "Unable to contact slurm controller: no reply" : messageOf(error);
    return { code: null, output: [{ stream: "stderr", text }] };
  }
}

/** One job of Slurm's. It is asked after at lengthening intervals, and nothing waits for the answers. */
export class SlurmJob {
  /** The last two answers. */
  latest: Sighting | undefined;
  previous: Sighting | undefined;
  readonly #batch: Batch;
  readonly #where: readonly string[];
  readonly #closed = new AbortController();
  #pauseMs = FIRST_PAUSE_MS;
  #askedAt = 0;
  #asking: Promise<Sighting> | undefined;

  constructor(
    readonly id: string,
    batch: Batch,
    readonly cluster?: string | undefined,
  ) {
    this.#where = cluster ? [`--clusters=${cluster}`] : [];
    this.#batch = batch;
  }

  get isOver(): boolean {
    return isOver(this.latest);
  }

  /** Asks in the background, if it is time to. `soon` is for when something is known to have changed. */
  poll(soon = false): void {
    const longest = (this.#batch.options.pollSeconds ?? 10) * 1000;
    if (this.#asking || Date.now() - this.#askedAt < Math.min(this.#pauseMs, soon ? 1000 : longest, longest))
      return;
    this.#pauseMs = Math.min(this.#pauseMs * 1.5, longest);
    void this.ask();
  }

  ask(): Promise<Sighting> {
    const command = [
      "squeue",
      ...this.#where,
      "--noheader",
      "--all",
      "--states=all",
      `--jobs=${this.id}`,
      `--format=${QUEUE_FORMAT}`,
    ];
    this.#asking ??= askSlurm(command, { env: this.#batch.environment }, this.#closed.signal).then(
      (reply) => {
        this.previous = this.latest;
        this.latest = readSighting(reply, this.id);
        this.#askedAt = Date.now();
        this.#asking = undefined;
        return this.latest;
      },
    );
    return this.#asking;
  }

  /** Says whether the controller took the request. */
  async cancel(): Promise<boolean> {
    const { code, output } = await askSlurm(["scancel", ...this.#where, this.id], {
      env: this.#batch.environment,
    });
    return code === 0 && !output.some(({ text }) => /Unable to contact/.test(text));
  }

  close(): void {
    this.#closed.abort();
  }
}
