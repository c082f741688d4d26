import { sql } from "kysely";
import { applyChanges } from "./apply.js";
import { type DifxdbChange, readChange } from "./change.js";
import { createTables } from "./create.js";
import { DifxdbError, difxdbAddress } from "./errors.js";
import { readLists } from "./lists.js";
import { readExperiments, readJobs, readModules, readPasses, readSchemaVersion } from "./read.js";
import { Session } from "./session.js";
import type {
  DifxdbApplied,
  DifxdbExperiment,
  DifxdbJob,
  DifxdbLists,
  DifxdbModule,
  DifxdbOptions,
  DifxdbPass,
  DifxdbTest,
  ExperimentFilter,
  JobFilter,
  ModuleFilter,
  PassFilter,
} from "./types.js";
import { Wire } from "./wire.js";

const IDLE_MS = 10_000;

/**
 * A site's difxdb. It connects when first asked, again after a failure, and lets go when idle. Calls take turns.
 * Every method throws a `DifxdbError`.
 */
export class Difxdb {
  /** Such as `mysql://difx@localhost:3306/difxdb`. */
  readonly address: string;
  readonly #options: DifxdbOptions;
  #session: Session | undefined;
  #turn: Promise<unknown> = Promise.resolve();
  #idle: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(options: DifxdbOptions) {
    this.#options = options;
    this.address = difxdbAddress(options);
  }

  /** Connects, and counts the jobs. */
  test(): Promise<DifxdbTest> {
    return this.#use(async (session) => ({
      address: this.address,
      serverVersion: String(
        (
          await session.run(
            session.mysql ? sql`select version() as server_version` : sql`show server_version`,
          )
        )[0]?.server_version,
      ),
      jobs: await session.table("Job").aggregate(sql`count(*)`),
      schemaVersion: await readSchemaVersion(session),
    }));
  }

  /** Makes the tables of version 1.8, with the stock rows, in a database that has none of them. */
  create(): Promise<void> {
    return this.#use(createTables);
  }

  schemaVersion(): Promise<string | undefined> {
    return this.#use(readSchemaVersion);
  }

  lists(): Promise<DifxdbLists> {
    return this.#use(readLists);
  }

  experiments(filter: ExperimentFilter = {}): Promise<DifxdbExperiment[]> {
    return this.#use((session) => readExperiments(session, filter));
  }

  passes(filter: PassFilter = {}): Promise<DifxdbPass[]> {
    return this.#use((session) => session.snapshot(() => readPasses(session, filter)));
  }

  /** Oldest first. */
  jobs(filter: JobFilter = {}): Promise<DifxdbJob[]> {
    return this.#use((session) => session.snapshot(() => readJobs(session, filter)));
  }

  modules(filter: ModuleFilter = {}): Promise<DifxdbModule[]> {
    return this.#use((session) => session.snapshot(() => readModules(session, filter)));
  }

  /** Applies changes in order, all or none. Use `DifxdbSync` where an outage must not be waited for. */
  async apply(changes: readonly DifxdbChange[]): Promise<DifxdbApplied> {
    const checked = changes.map(readChange);
    return this.#use((session) => session.transaction(() => applyChanges(session, checked)));
  }

  /** Ends the connection. Calls that are under way fail with `CLOSED`. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#disconnect();
    await this.#turn;
  }

  async #disconnect(): Promise<void> {
    clearTimeout(this.#idle);
    const session = this.#session;
    this.#session = undefined;
    await session?.wire.close();
  }

  async #connected(): Promise<Session> {
    clearTimeout(this.#idle);
    if (this.#session && !this.#session.wire.usable) await this.#disconnect();
    if (this.#closed) throw new DifxdbError("CLOSED", "the connection to the database was closed");
    if (this.#session) return this.#session;
    const session = new Session(new Wire(this.#options), this.#options.system, this.address);
    this.#session = session;
    await session.wire.open();
    await session.survey();
    return session;
  }

  #use<T>(work: (session: Session) => Promise<T>): Promise<T> {
    const result = this.#turn.then(async () => {
      try {
        return await work(await this.#connected());
      } catch (error) {
        // The tables may have been made or changed since we looked.
        if (!(error instanceof DifxdbError && error.code === "REJECTED")) await this.#disconnect();
        throw error;
      } finally {
        if (this.#session) this.#idle = setTimeout(() => void this.#disconnect(), IDLE_MS).unref();
      }
    });
    this.#turn = result.catch(() => undefined);
    return result;
  }
}
