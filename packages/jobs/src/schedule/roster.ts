import type { Pace } from "../queue/progress.js";
import type { QueuedJob } from "../queue/queued-job.js";
import type { Attempt, ListedJob } from "./listed-job.js";
import { withRun } from "./turns.js";

/** A look-up that is repeated: its new matches are listed, and its jobs whose .input has gone are dropped. */
export interface Watch {
  readonly pattern: string;
  /** As in `LocateOptions`. */
  readonly pass?: string | false | undefined;
  readonly experiment?: string | undefined;
}

/** What a schedule keeps beside its jobs. */
export interface Kept {
  readonly lastId: number;
  readonly paused: boolean;
  readonly pace?: Pace | undefined;
  /** Each with the .input files that it matched last time. */
  readonly watches: readonly (Watch & { readonly matched: readonly string[] })[];
}

export interface RosterChanges {
  readonly jobs?: readonly ListedJob[] | undefined;
  readonly removed?: readonly number[] | undefined;
  readonly attempts?: readonly Attempt[] | undefined;
  readonly values?: Partial<Kept> | undefined;
  readonly outbox?: readonly unknown[] | undefined;
}

/** Where a schedule is saved. `QueueStore` of `@difx/store` is one. */
export interface ScheduleStore {
  load(): Promise<{
    readonly jobs: readonly ListedJob[];
    readonly values: Readonly<Record<string, unknown>>;
  }>;
  /** All or nothing, and durable once it resolves. */
  commit(changes: RosterChanges): Promise<void>;
  attempts(job: number): Promise<Attempt[]>;
}

/** What to put in the store's outbox, in the same commit, when a saved job changes. */
export type Mirror = (before: ListedJob | undefined, after: ListedJob) => readonly unknown[];

/** A schedule's jobs. What is saved changes in memory only after its commit, so a refused write changes nothing. */
export class Roster {
  kept: Kept;
  readonly #saved = new Map<number, ListedJob>();
  /** The jobs that have begun, with what their runs have reported. */
  readonly #live = new Map<number, ListedJob>();
  readonly #ids = new Map<string, number>();
  #last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: ScheduleStore,
    loaded: Awaited<ReturnType<ScheduleStore["load"]>>,
    private readonly changed: (ids: readonly number[]) => void,
    private readonly mirror?: Mirror,
  ) {
    this.kept = { lastId: 0, paused: false, watches: [], ...loaded.values };
    for (const job of loaded.jobs) this.#put(job);
  }

  get size(): number {
    return this.#saved.size;
  }

  /** In order of id, as saved: a job that has begun is still `scheduled` here. */
  saved(): Iterable<ListedJob> {
    return this.#saved.values();
  }

  savedJob(id: number): ListedJob | undefined {
    return this.#saved.get(id);
  }

  get(id: number): ListedJob | undefined {
    return this.#live.get(id) ?? this.#saved.get(id);
  }

  list(): ListedJob[] {
    return Array.from(this.#saved.values(), (job) => this.#live.get(job.id) ?? job);
  }

  idOf(input: string): number | undefined {
    return this.#ids.get(input);
  }

  showRun(run: QueuedJob): void {
    const job = this.#saved.get(this.idOf(run.input) ?? 0);
    if (!job?.begun) return;
    this.#live.set(job.id, withRun(job, run));
    this.changed([job.id]);
  }

  /** Changes are planned one at a time, each from the state that the last left. */
  transact<Changes extends RosterChanges>(plan: () => Changes | Promise<Changes>): Promise<Changes> {
    const done = this.#last.then(async () => {
      const changes = await plan();
      const { jobs = [], removed = [], values } = changes;
      if (jobs.length + removed.length === 0 && !values) return changes;
      const outbox = jobs.flatMap((job) => this.mirror?.(this.#saved.get(job.id), job) ?? []);
      await this.store.commit({ ...changes, outbox });
      this.kept = { ...this.kept, ...values };
      for (const id of removed) this.#drop(id);
      for (const job of jobs) this.#put(job);
      this.changed([...removed, ...jobs.map(({ id }) => id)]);
      return changes;
    });
    this.#last = done.catch(() => undefined);
    return done;
  }

  /** Resolves when the changes asked for so far are saved or refused. */
  async settled(): Promise<void> {
    await this.#last;
  }

  #put(job: ListedJob): void {
    this.#ids.delete(this.#saved.get(job.id)?.input ?? "");
    this.#saved.set(job.id, job);
    this.#ids.set(job.input, job.id);
    const live = this.#live.get(job.id);
    if (live && job.begun) this.#live.set(job.id, withRun(job, live));
    else this.#live.delete(job.id);
  }

  #drop(id: number): void {
    this.#ids.delete(this.#saved.get(id)?.input ?? "");
    this.#saved.delete(id);
    this.#live.delete(id);
  }
}
