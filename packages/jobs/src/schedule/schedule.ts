import { escapeWildcards } from "@difx/host/core";
import type { Machines } from "../allocation/cluster.js";
import { locateJobs } from "../passes/locate/locate.js";
import type { JobOptions } from "../preflight/job-options.js";
import { JobQueue } from "../queue/queue.js";
import type { QueueOptions, QueueSettings } from "../queue/queue-options.js";
import { DetailReader } from "./details.js";
import { Dispatcher } from "./dispatcher.js";
import { type Attempt, isInLine, type ListedJob, type ScheduleStatus } from "./listed-job.js";
import { planFolderMove } from "./moved-folder.js";
import {
  type JobEdit,
  planAdd,
  planEdit,
  planOutcomes,
  planRemoval,
  planReorder,
  planRun,
  planUnschedule,
} from "./requests.js";
import { type Mirror, Roster, type ScheduleStore, type Watch } from "./roster.js";
import type { Destination, NewJob, RunRequest } from "./turns.js";
import { lookAgain } from "./watches.js";

/** What can be changed while a schedule works. */
export interface ScheduleSettings extends QueueSettings {
  /** The options of every job, under its own. */
  readonly defaults?: JobOptions | undefined;
  /** The wait before a retry. By default 60. */
  readonly retrySeconds?: number | undefined;
}

export interface ScheduleOptions extends ScheduleSettings, Pick<QueueOptions, "host" | "machines"> {
  readonly store: ScheduleStore;
  /** Asked about once a second. While it gives a reason, no job begins. */
  readonly obstacle?: (() => string | undefined) | undefined;
  /** For a remote host. While it is away nothing fails; running jobs are found again when it is back. */
  readonly hostIsAway?: (() => boolean) | undefined;
  readonly mirror?: Mirror | undefined;
}

export type ScheduleEvent =
  /** These jobs have been added, changed or removed. With none, it is the status that has changed. */
  | { readonly kind: "change"; readonly ids: readonly number[] }
  /** An attempt has ended and is saved. The job is `scheduled` if it will be tried again. */
  | { readonly kind: "attempt"; readonly job: ListedJob; readonly attempt: Attempt }
  /** The last job has ended, and none waits unless it is held. */
  | { readonly kind: "empty" };

const LOOK_MS = 1000;

/**
 * A list of jobs and a queue that outlive the process. Killed at any moment and opened again, it loses no job that
 * it had accepted, runs none twice, and takes up those that are still running. A request that cannot be saved
 * rejects, and changes nothing.
 */
export class Schedule {
  #options: ScheduleOptions;
  readonly #queue: JobQueue;
  readonly #roster: Roster;
  readonly #dispatcher: Dispatcher;
  readonly #details: DetailReader;
  readonly #listeners = new Set<(event: ScheduleEvent) => void>();
  readonly #timer: NodeJS.Timeout;

  private constructor(options: ScheduleOptions, loaded: Awaited<ReturnType<ScheduleStore["load"]>>) {
    const { host, store, mirror } = options;
    this.#options = options;
    this.#roster = new Roster(store, loaded, (ids) => this.#tell({ kind: "change", ids }), mirror);
    this.#queue = new JobQueue({ ...options, pace: this.#roster.kept.pace });
    this.#details = new DetailReader(host, this.#roster);
    this.#dispatcher = new Dispatcher({
      host,
      queue: this.#queue,
      roster: this.#roster,
      rules: () => {
        const { maxJobs = 1, defaults = {}, retrySeconds = 60, obstacle, hostIsAway } = this.#options;
        return {
          maxJobs,
          defaults,
          retrySeconds,
          obstacle: obstacle?.(),
          hostIsAway: hostIsAway?.() ?? false,
        };
      },
      onAttempt: (job, attempt) => this.#ended(job, attempt),
      onChange: () => this.#tell({ kind: "change", ids: [] }),
    });
    this.#timer = setInterval(() => this.#dispatcher.wake(), LOOK_MS);
    this.#dispatcher.wake();
    this.#details.read(loaded.jobs.flatMap(({ id, details }) => (details ? [] : id)));
  }

  static async open(options: ScheduleOptions): Promise<Schedule> {
    return new Schedule(options, await options.store.load());
  }

  /** A fault that keeps the schedule from working, such as a full disk. It is tried again every second. */
  get problem(): string | undefined {
    return this.#options.hostIsAway?.() ? "the host cannot be reached" : this.#dispatcher.problem;
  }

  get status(): ScheduleStatus {
    const { maxJobs = 1, obstacle } = this.#options;
    const active = this.#dispatcher.active();
    return {
      paused: this.#roster.kept.paused,
      obstacle: this.problem ?? obstacle?.(),
      maxJobs,
      active: active.length,
      stoppingAfter: active.find(({ stopAfter }) => stopAfter)?.name,
    };
  }

  get watches(): Watch[] {
    return this.#roster.kept.watches.map(({ pattern, pass, experiment }) => ({ pattern, pass, experiment }));
  }

  /** In order of id. A job that has not changed is the same object as before. */
  list(): ListedJob[] {
    return this.#roster.list();
  }

  /** The jobs that have begun and not ended. */
  active(): ListedJob[] {
    return this.#dispatcher.active();
  }

  /** By id, or by the path of its .input. */
  get(job: number | string): ListedJob | undefined {
    return this.#roster.get(typeof job === "number" ? job : (this.#roster.idOf(job) ?? 0));
  }

  /** First to last. */
  async attempts(id: number): Promise<Attempt[]> {
    const attempts = await this.#options.store.attempts(id);
    // The job's folder may have been moved since.
    return attempts.map((each) => ({
      ...each,
      log: { ...each.log, file: this.get(id)?.log ?? each.log.file },
    }));
  }

  /** Returns a function that ends the subscription. A listener must not throw. */
  subscribe(listener: (event: ScheduleEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Lists jobs, each once, and with `run` schedules them too. Returns the id of each. */
  async add(jobs: readonly NewJob[], run?: RunRequest): Promise<number[]> {
    const { ids } = await this.#change(() => planAdd(this.#roster, jobs, run, Date.now()));
    this.#details.read(ids.filter((id) => !this.get(id)?.details));
    return ids;
  }

  /** Puts jobs at the end of the line, in the order given. One that waits or runs stays as it is. */
  async run(ids: readonly number[], request: RunRequest = {}): Promise<void> {
    await this.#change(() => planRun(this.#roster, ids, request, Date.now()));
  }

  /** Takes waiting jobs out of the line. Harmless for any other. */
  async unschedule(ids: readonly number[]): Promise<void> {
    await this.#change(() => planUnschedule(this.#roster, ids));
    for (const id of ids) this.#queue.unschedule(this.get(id)?.input ?? "");
    await this.#dispatcher.settled();
  }

  /**
   * Stops running jobs, and unschedules waiting ones. Resolves when they have ended.
   * @throws `HOST_AWAY`, `CLOSED` or `CANNOT_SAVE` if one may still be running.
   */
  async stop(ids: readonly number[]): Promise<void> {
    let refusal: unknown;
    // A disk that is full must not keep a job from being stopped.
    await this.#dispatcher.stop(ids, () =>
      this.unschedule(ids).catch((error) => {
        refusal = error;
      }),
    );
    if (refusal) throw refusal;
  }

  /** Changes jobs' placement, groups or notes, and nothing on disk. */
  async edit(ids: readonly number[], changes: JobEdit | ((job: ListedJob) => JobEdit)): Promise<void> {
    await this.#change(() =>
      planEdit(this.#roster, ids, typeof changes === "function" ? changes : () => changes),
    );
  }

  /** Puts waiting jobs elsewhere in the line. They take the priority of their new place. */
  async reorder(ids: readonly number[], to: Destination): Promise<void> {
    await this.#change(() => planReorder(this.#roster, ids, to));
  }

  /**
   * Follows a folder to a new path: the jobs and watches below it keep their ids, attempts and places in line.
   * `moveFiles` is called once nothing stands in the way, and no job begins until it is done; if it rejects, nothing
   * changes. It must not wait for another request to this schedule.
   * @throws `ALREADY_RUNNING` if a job below the folder has begun.
   */
  async move(from: string, to: string, moveFiles?: () => Promise<unknown>): Promise<void> {
    const { jobs } = await this.#change(async () => {
      const changes = planFolderMove(this.#roster, from, to);
      await moveFiles?.();
      return changes;
    });
    this.#details.read(jobs.map(({ id }) => id));
  }

  /**
   * Takes jobs off the list, with their attempts: all or none. Their files stay.
   * @throws `ALREADY_RUNNING`.
   */
  async remove(ids: readonly number[]): Promise<void> {
    await this.#change(() => planRemoval(this.#roster, ids));
  }

  /** Reads jobs' files again, as after an edit or a rebuild. */
  refresh(ids: readonly number[]): void {
    this.#details.read(ids);
  }

  /** Takes the states of jobs that neither wait nor run from their logs, as after somebody else has run them. */
  async readOutcomes(ids: readonly number[]): Promise<void> {
    const paths = ids.flatMap((id) => this.get(id) ?? []).map(({ input }) => escapeWildcards(input));
    const found = await locateJobs(this.#options.host, paths);
    await this.#change(() => planOutcomes(this.#roster, found));
    this.#details.read(ids);
  }

  /** While it is paused no job begins, and those that run go on. */
  async setPaused(paused: boolean): Promise<void> {
    await this.#change(() => ({ values: { paused } }));
  }

  /** Replaces the look-ups that `updateWatched` repeats. */
  async setWatches(wanted: readonly Watch[]): Promise<void> {
    await this.#change(() => {
      const matched = (pattern: string): readonly string[] =>
        this.#roster.kept.watches.find((each) => each.pattern === pattern)?.matched ?? [];
      return { values: { watches: wanted.map((watch) => ({ ...watch, matched: matched(watch.pattern) })) } };
    });
  }

  /** Lists what is new in each watched place, and drops the jobs there whose .input has gone. */
  async updateWatched(): Promise<void> {
    const roster = this.#roster;
    for (const watch of roster.kept.watches) {
      const news = await lookAgain(this.#options.host, watch);
      if (!news) continue;
      const { ids } = await this.#change(() => {
        const added = planAdd(roster, news.added, undefined, Date.now());
        // A job that has begun may be in the middle of its own rebuild.
        const gone = news.gone.flatMap((input) => this.get(input) ?? []);
        const kept = gone.flatMap(({ begun, input }) => (begun ? input : []));
        const watches = roster.kept.watches.map((each) =>
          each.pattern === watch.pattern ? { ...each, matched: [...news.matched, ...kept] } : each,
        );
        const removed = gone.flatMap(({ begun, id }) => (begun ? [] : id));
        return { ...added, removed, values: { ...added.values, watches } };
      });
      this.#details.read(ids);
    }
  }

  configure(changes: ScheduleSettings): void {
    this.#queue.configure(changes);
    this.#options = { ...this.#options, ...changes };
    this.#dispatcher.wake();
    this.#tell({ kind: "change", ids: [] });
  }

  setMachines(machines: Machines): void {
    this.#queue.setMachines(machines);
    this.#dispatcher.wake();
  }

  /** It stops no job, and leaves the host and the store open. Close the host next. */
  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.#details.close();
    await this.#dispatcher.close();
    await this.#queue.close().catch(() => undefined);
    await this.#roster.settled();
  }

  async #change<Changes extends object>(plan: () => Changes | Promise<Changes>): Promise<Changes> {
    const changes = await this.#roster.transact(plan);
    this.#dispatcher.wake();
    return changes;
  }

  #ended(job: ListedJob, attempt: Attempt): void {
    this.#details.read([job.id]);
    this.#tell({ kind: "attempt", job, attempt });
    for (const each of this.#roster.saved()) if (each.begun || (isInLine(each) && !each.held)) return;
    this.#tell({ kind: "empty" });
  }

  #tell(event: ScheduleEvent): void {
    for (const listener of this.#listeners) listener(event);
  }
}
