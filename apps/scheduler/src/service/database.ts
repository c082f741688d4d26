import type { ListedJob, Schedule } from "@difx/jobs";
import {
  Difxdb,
  type DifxdbChange,
  DifxdbSync,
  type DifxdbUpdate,
  DifxdbWatcher,
  type Outbox,
} from "@difx/store/difxdb";
import { DifxError, messageOf } from "@difx/text";
import type { ServiceInfo } from "../core/events.js";
import { databaseChanges } from "./database-changes.js";
import { bringIn } from "./database-jobs.js";
import type { LiveSettings } from "./live-settings.js";
import type { Notices } from "./notices.js";

/** The site's difxdb, if the settings ask for it. Nothing that writes ever waits for its server. */
export class DatabaseLink {
  #sync: DifxdbSync | undefined;
  #reader: Difxdb | undefined;
  #watcher: DifxdbWatcher | undefined;
  #schedule: Schedule | undefined;
  #hasRead = false;
  #bringing: Promise<void> = Promise.resolve();
  /** How many changes the schedule has made, so that a reading which one of them overtook can be told. */
  #made = 0;
  #madeWhenIdle = 0;
  #chosen = "";
  #isDue = false;
  /** The renames of the commit in hand, which every job of a pass would otherwise repeat. */
  readonly #renamed = new Set<string>();

  constructor(
    private readonly settings: LiveSettings,
    private readonly outbox: Outbox,
    private readonly notices: Notices,
    private readonly simulated: boolean,
  ) {}

  get isUsed(): boolean {
    return this.settings.now.database.use && !this.simulated;
  }

  get status(): ServiceInfo["database"] {
    const status = this.#sync?.status;
    return (
      status && { connected: status.connected, pending: status.pending, problem: status.lastError?.message }
    );
  }

  /** For reading. @throws `DATABASE_OFF`. */
  get reader(): Difxdb {
    this.checkUsed();
    return this.#reader as Difxdb;
  }

  checkUsed(): void {
    if (this.#reader) return;
    throw new DifxError(
      "DATABASE_OFF",
      this.simulated ? "a simulated service leaves difxdb alone" : "database.use is off",
    );
  }

  /** The list into which others' changes are brought. */
  keepInStep(schedule: Schedule): void {
    this.#schedule = schedule;
  }

  /** By the id of the pass. */
  async passTypes(): Promise<Map<number, string | undefined>> {
    return new Map((await this.reader.passes()).map(({ id, type }) => [id, type]));
  }

  /** Sends what waits, and then brings in others' changes. Gives the number of jobs in the database. */
  async update(): Promise<number> {
    this.checkUsed();
    this.#isDue = false;
    await this.#sync?.flush();
    this.#madeWhenIdle = this.#made;
    const update = await this.#watcher?.update();
    await this.#bringing;
    return update?.jobs.length ?? 0;
  }

  /** For the schedule, which saves these in the same commit as the job. */
  mirror(before: ListedJob | undefined, job: ListedJob): DifxdbChange[] {
    if (!this.isUsed) return [];
    const changes = databaseChanges(before, job).filter((change) => {
      if (change.kind === "job") return true;
      const key = JSON.stringify(change);
      return !this.#renamed.has(key) && this.#renamed.add(key);
    });
    if (this.#renamed.size > 0) queueMicrotask(() => this.#renamed.clear());
    this.#isDue ||= changes.length > 0;
    // Only a rename or a new priority can be undone by a stale reading.
    if (changes.some((change) => change.kind !== "job" || "priority" in change)) this.#made++;
    return changes;
  }

  /** Does nothing while difxdb is not used. A job that was kept out of it is kept in step once it has a row. */
  async record(change: DifxdbChange): Promise<void> {
    if (!this.#sync) return;
    await this.#sync.record(change);
    const job = change.kind === "job" ? this.#schedule?.get(change.input) : undefined;
    if (job?.experiment.inDatabase === false) await this.#schedule?.edit([job.id], { inDatabase: true });
  }

  /** Sends what the schedule has saved. During an outage the sync keeps its own times. */
  tick(): void {
    if (!this.#isDue || this.#sync?.status.lastError) return;
    this.#isDue = false;
    void this.#sync?.flush();
  }

  async configure(): Promise<void> {
    const options = this.settings.now.database;
    const chosen = JSON.stringify([options, options.password]);
    if (chosen === this.#chosen) return;
    this.#chosen = chosen;
    await this.close();
    if (!this.isUsed) return;
    const told = { problem: undefined as string | undefined, rejected: 0 };
    const onError = (error: unknown): void =>
      this.notices.tell("warning", `difxdb cannot be read: ${messageOf(error)}`);
    const onUpdate = (update: DifxdbUpdate): void => {
      this.#bringing = this.#bringIn(update).catch(onError);
    };
    this.#hasRead = false;
    this.#watcher = new DifxdbWatcher({ options, onUpdate, onError });
    this.#reader = new Difxdb(options);
    this.#sync = new DifxdbSync({
      options,
      outbox: this.outbox,
      onStatus: ({ lastError, rejected, lastRejection }) => {
        const problem = lastError?.message;
        if (problem && problem !== told.problem)
          this.notices.tell("warning", `difxdb will be written later: ${problem}`);
        if (!problem && told.problem) this.notices.tell("info", "difxdb answers again");
        if (rejected > told.rejected)
          this.notices.tell("warning", `difxdb refused a change: ${lastRejection?.message}`);
        Object.assign(told, { problem, rejected });
      },
    });
  }

  async close(): Promise<void> {
    const open = [this.#sync, this.#reader, this.#watcher];
    [this.#sync, this.#reader, this.#watcher] = [undefined, undefined, undefined];
    await Promise.all(open.map((each) => each?.close()));
  }

  async #bringIn(update: DifxdbUpdate): Promise<void> {
    const types = await this.passTypes();
    const isWaiting = (await this.outbox.size()) > 0;
    // Rows that were read before our own changes arrived would undo them.
    const isStale = isWaiting || this.#made !== this.#madeWhenIdle;
    if (!isWaiting) this.#madeWhenIdle = this.#made;
    const isFirst = !this.#hasRead;
    this.#hasRead = true;
    if (this.#schedule)
      await bringIn(this.#schedule, isStale ? { ...update, jobs: [] } : update, types, isFirst);
  }
}
