import { mkdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { Kysely } from "kysely";
import type { Outbox } from "../difxdb/index.js";
import { connect } from "./connection.js";
import { storeError } from "./errors.js";
import { lockState } from "./lock.js";
import { MIGRATIONS, migrate } from "./migrations.js";
import type { Tables } from "./tables.js";

/** What the store needs of a job. All else in it is kept as JSON. */
export interface StoredJob {
  readonly id: number;
  readonly input: string;
}

export interface StoredAttempt {
  /** The job's id. */
  readonly job: number;
  readonly number: number;
}

export interface StoredState<Job> {
  /** In order of id. */
  readonly jobs: Job[];
  readonly values: Record<string, unknown>;
}

/** What one commit does. */
export interface StoreChanges<Job, Attempt> {
  /** Added, or put in place of those with the same ids. */
  readonly jobs?: readonly Job[] | undefined;
  /** The ids of jobs that go, with their attempts. */
  readonly removed?: readonly number[] | undefined;
  readonly attempts?: readonly Attempt[] | undefined;
  readonly values?: Readonly<Record<string, unknown>> | undefined;
  /** Added to the outbox. */
  readonly outbox?: readonly unknown[] | undefined;
}

const ROWS_AT_ONCE = 200;

async function inChunks<Item>(
  items: readonly Item[] = [],
  work: (some: Item[]) => Promise<unknown>,
): Promise<void> {
  for (let at = 0; at < items.length; at += ROWS_AT_ONCE) await work(items.slice(at, at + ROWS_AT_ONCE));
}

async function write(db: Kysely<Tables>, changes: StoreChanges<StoredJob, StoredAttempt>): Promise<void> {
  await inChunks(changes.removed, (ids) => db.deleteFrom("jobs").where("id", "in", ids).execute());
  await inChunks(changes.jobs, (jobs) =>
    db
      .insertInto("jobs")
      .values(jobs.map((job) => ({ id: job.id, input: job.input, data: JSON.stringify(job) })))
      .onConflict((conflict) =>
        conflict
          .column("id")
          .doUpdateSet(({ ref }) => ({ input: ref("excluded.input"), data: ref("excluded.data") })),
      )
      .execute(),
  );
  await inChunks(changes.attempts, (attempts) =>
    db
      .replaceInto("attempts")
      .values(attempts.map((each) => ({ job: each.job, number: each.number, data: JSON.stringify(each) })))
      .execute(),
  );
  await inChunks(Object.entries(changes.values ?? {}), (values) =>
    db
      .replaceInto("kept")
      .values(values.map(([name, value]) => ({ name, data: JSON.stringify(value ?? null) })))
      .execute(),
  );
  await inChunks(changes.outbox, (items) =>
    db
      .insertInto("outbox")
      .values(items.map((item) => ({ data: JSON.stringify(item) })))
      .execute(),
  );
}

/** A queue's jobs, their attempts and a few named values, in SQLite. One process has it at a time. */
export class QueueStore<Job extends StoredJob = StoredJob, Attempt extends StoredAttempt = StoredAttempt> {
  readonly #db: Kysely<Tables>;
  readonly #unlock: () => void;
  #closed: Promise<void> | undefined;

  /** Changes that wait to be sent somewhere, in order. */
  readonly outbox: Outbox = {
    push: (change) => this.commit({ outbox: [change] }),
    peek: (limit) =>
      this.#use(async (db) => {
        const rows = await db.selectFrom("outbox").selectAll().orderBy("id").limit(limit).execute();
        return rows.map(({ id, data }) => ({ id, change: JSON.parse(data) }));
      }),
    drop: (ids) =>
      this.#use((db) => inChunks(ids, (some) => db.deleteFrom("outbox").where("id", "in", some).execute())),
    size: () =>
      this.#use(async (db) => {
        const query = db.selectFrom("outbox").select(({ fn }) => fn.countAll<number>().as("size"));
        return (await query.executeTakeFirstOrThrow()).size;
      }),
  };

  private constructor(
    /** The database's path. */
    readonly file: string,
    db: Kysely<Tables>,
    unlock: () => void,
  ) {
    this.#db = db;
    this.#unlock = unlock;
  }

  /**
   * Opens the store in a folder, making or migrating it as needed.
   * @throws `StoreError`.
   */
  static async open<Job extends StoredJob, Attempt extends StoredAttempt>(
    directory: string,
  ): Promise<QueueStore<Job, Attempt>> {
    const file = join(resolve(directory), "queue.sqlite");
    let unlock: (() => void) | undefined;
    let db: Kysely<Tables> | undefined;
    try {
      await mkdir(directory, { recursive: true, mode: 0o700 });
      unlock = lockState(resolve(directory));
      db = connect(file);
      await migrate(db, file, MIGRATIONS);
      return new QueueStore(file, db, unlock);
    } catch (error) {
      await db?.destroy();
      unlock?.();
      throw storeError(file, error);
    }
  }

  load(): Promise<StoredState<Job>> {
    return this.#use(async (db) => {
      const jobs = await db.selectFrom("jobs").select("data").orderBy("id").execute();
      const values = await db.selectFrom("kept").selectAll().execute();
      return {
        jobs: jobs.map(({ data }) => JSON.parse(data)),
        values: Object.fromEntries(values.map(({ name, data }) => [name, JSON.parse(data)])),
      };
    });
  }

  /** Makes all the changes or none. They are on the disk when it resolves. */
  commit(changes: StoreChanges<Job, Attempt>): Promise<void> {
    return this.#use((db) => db.transaction().execute((transaction) => write(transaction, changes)));
  }

  /** A job's attempts, first to last. */
  attempts(job: number): Promise<Attempt[]> {
    return this.#use(async (db) => {
      const rows = await db
        .selectFrom("attempts")
        .select("data")
        .where("job", "=", job)
        .orderBy("number")
        .execute();
      return rows.map(({ data }) => JSON.parse(data));
    });
  }

  close(): Promise<void> {
    this.#closed ??= this.#db.destroy().finally(this.#unlock);
    return this.#closed;
  }

  async #use<Result>(work: (db: Kysely<Tables>) => Promise<Result>): Promise<Result> {
    try {
      if (this.#closed) throw new Error("the store is closed");
      return await work(this.#db);
    } catch (error) {
      throw storeError(this.file, error);
    }
  }
}
