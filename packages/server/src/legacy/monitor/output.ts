import { setTimeout as sleep } from "node:timers/promises";
import { type FileInfo, type Host, HostError } from "@difx/host/core";
import { followOutput, type OutputEvent } from "@difx/visibilities";
import { codeOf } from "../context.js";
import { readWatched, type Watched } from "./catalogue.js";
import type { Watchable } from "./products.js";

const POLL_MS = 200;
const IDLE_POLL_MS = 1000;
/** How long the output must stand still before it is asked whether the job has ended. */
const QUIET_MS = 1000;

/** A job's files and its state, looked at again and again on behalf of one selection. */
export class JobWatch {
  #mayAttach = true;
  #inputModified: number | undefined;

  constructor(
    private readonly host: Host,
    private readonly watched: Watched,
    private readonly signal: AbortSignal,
  ) {}

  /** Whether a run is known to be under way. None is in a directory that clients may only read. */
  async isRunning(): Promise<boolean> {
    if (!this.#mayAttach) return false;
    try {
      return (await this.host.attach(this.watched.job.facts.input)) !== undefined;
    } catch (error) {
      this.#mayAttach = codeOf(error) !== "ACCESS_DENIED";
      return false;
    }
  }

  /**
   * The integrations of one phase centre and pulsar bin, each once, through restarts and later runs, until aborted.
   * An integration that lacks a station is known to be whole only when the next begins or the reading ends. So the
   * reading ends when the job seems to have, and begins again should the output change after all.
   */
  async *follow({ phaseCentre, pulsarBin }: Watchable): AsyncGenerator<OutputEvent> {
    const { host, watched, signal } = this;
    let given = { mjd: 0, seconds: 0 };
    // A job that some other program launched seems to end at each pause, so the pauses are allowed to grow.
    for (let quietMs = QUIET_MS; ; ) {
      await this.#checkInput();
      let seen = await this.#list();
      let changed = Date.now();
      const wait = async (): Promise<boolean> => {
        await sleep(POLL_MS, undefined, { signal });
        const now = await this.#list();
        if (isSame(seen, now) && Date.now() - changed < quietMs) return true;
        if (!continues(seen, now) || seen.length === 0) await this.#checkInput();
        const over = isSame(seen, now) && !(await this.isRunning());
        [seen, changed] = [now, Date.now()];
        return !over;
      };
      const options = { wait, phaseCentre, pulsarBin, signal };
      let skipping = true;
      for await (const event of followOutput(host, watched.output, watched.job, options)) {
        if (event.kind === "replaced") given = { mjd: 0, seconds: 0 };
        if (event.kind === "integration") {
          if (skipping && (event.mjd - given.mjd || event.seconds - given.seconds) <= 0) continue;
          skipping = false;
          given = { mjd: event.mjd, seconds: event.seconds };
        }
        if (event.kind !== "malformed" || !skipping || given.mjd === 0) yield event;
      }

      const now = await this.#nextChange(seen);
      if (given.mjd > 0 && continues(seen, now)) quietMs *= 2;
      else if (given.mjd > 0) {
        [given, quietMs] = [{ mjd: 0, seconds: 0 }, QUIET_MS];
        yield { kind: "replaced" };
      }
    }
  }

  async #nextChange(seen: readonly FileInfo[]): Promise<FileInfo[]> {
    for (let pause = POLL_MS; ; pause = Math.min(pause * 1.1, IDLE_POLL_MS)) {
      const now = await this.#list();
      if (!isSame(seen, now)) return now;
      await sleep(pause, undefined, { signal: this.signal });
    }
  }

  async #list(): Promise<FileInfo[]> {
    try {
      return await this.host.readDirectory(this.watched.output);
    } catch (error) {
      if (codeOf(error) === "NOT_FOUND") return [];
      throw error;
    }
  }

  /** A job that is made again may keep its products, as it does for a new clock. If not, their numbers mean nothing. */
  async #checkInput(): Promise<void> {
    const { input } = this.watched.job.facts;
    const modified = (await this.host.stat(input))?.modified;
    if (modified === undefined || modified === this.#inputModified) return;
    // It cannot be read while it is being written, and is then looked at again before its output is.
    const now = await readWatched(this.host, input).catch(() => undefined);
    if (!now) return;
    this.#inputModified = modified;
    const outline = ({ catalogue, output, job }: Watched): string =>
      JSON.stringify([catalogue, output, job.definition.frequencies]);
    if (outline(now) !== outline(this.watched))
      throw new HostError(
        "BAD_REQUEST",
        "it has been made again with other products; open the monitor again",
      );
  }
}

function continues(before: readonly FileInfo[], now: readonly FileInfo[]): boolean {
  const byPath = new Map(now.map((entry) => [entry.path, entry]));
  return before.every(({ path, size, identity }) => {
    const entry = byPath.get(path);
    return entry !== undefined && entry.size >= size && entry.identity === identity;
  });
}

const isSame = (before: readonly FileInfo[], now: readonly FileInfo[]): boolean =>
  before.length === now.length && continues(before, now) && continues(now, before);
