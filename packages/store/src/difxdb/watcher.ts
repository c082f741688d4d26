import { isDeepStrictEqual } from "node:util";
import { Difxdb } from "./difxdb.js";
import type { DifxdbJob, DifxdbLists, DifxdbOptions, JobFilter } from "./types.js";

/** What differs from the reading before. In the first, every job is added. */
export interface DifxdbUpdate {
  readonly lists: DifxdbLists;
  readonly jobs: readonly DifxdbJob[];
  readonly added: readonly DifxdbJob[];
  readonly changed: readonly DifxdbJob[];
  readonly removed: readonly DifxdbJob[];
}

export interface DifxdbWatcherOptions {
  readonly options: DifxdbOptions;
  readonly filter?: JobFilter | undefined;
  readonly onUpdate: (update: DifxdbUpdate) => void;
  /** A periodic reading has failed. The next is tried as usual. */
  readonly onError?: ((error: unknown) => void) | undefined;
}

/** Brings in changes made by others: on request, and every `updateSeconds` if that is set. */
export class DifxdbWatcher {
  readonly #database: Difxdb;
  readonly #settings: DifxdbWatcherOptions;
  #known = new Map<number, DifxdbJob>();
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(settings: DifxdbWatcherOptions) {
    this.#database = new Difxdb(settings.options);
    this.#settings = settings;
    this.#schedule();
  }

  /** Reads now. */
  async update(): Promise<DifxdbUpdate> {
    const lists = await this.#database.lists();
    const jobs = await this.#database.jobs(this.#settings.filter);
    const before = this.#known;
    this.#known = new Map(jobs.map((job) => [job.id, job]));
    const update = {
      lists,
      jobs,
      added: jobs.filter(({ id }) => !before.has(id)),
      changed: jobs.filter((job) => before.has(job.id) && !isDeepStrictEqual(job, before.get(job.id))),
      removed: [...before.values()].filter(({ id }) => !this.#known.has(id)),
    };
    this.#settings.onUpdate(update);
    return update;
  }

  close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    return this.#database.close();
  }

  #schedule(): void {
    const seconds = this.#settings.options.updateSeconds;
    if (!seconds || this.#closed) return;
    const tick = (): void =>
      void this.update()
        .catch((error) => this.#closed || this.#settings.onError?.(error))
        .finally(() => this.#schedule());
    this.#timer = setTimeout(tick, Math.min(seconds * 1000, 2 ** 31 - 1)).unref();
  }
}
