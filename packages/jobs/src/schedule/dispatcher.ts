import { setTimeout as sleep } from "node:timers/promises";
import type { Host } from "@difx/host/core";
import { DifxError, messageOf } from "@difx/text";
import type { JobOptions } from "../preflight/job-options.js";
import { findRunAfter } from "../queue/earlier-run.js";
import type { JobQueue } from "../queue/queue.js";
import { type QueuedJob, scheduledJob } from "../queue/queued-job.js";
import { isEndState } from "../queue/states.js";
import { describeAttempt, markBeginning } from "./attempt.js";
import { type Attempt, compareTurns, isInLine, type ListedJob } from "./listed-job.js";
import type { Roster } from "./roster.js";
import { afterAttempt, backInLine, nextInLine } from "./turns.js";

/** What a dispatcher reads afresh at every step. */
export interface DispatchRules {
  readonly maxJobs: number;
  readonly defaults: JobOptions;
  readonly retrySeconds: number;
  /** Why no job may begin just now. */
  readonly obstacle: string | undefined;
  readonly hostIsAway: boolean;
}

export interface DispatchContext {
  readonly host: Host;
  readonly queue: JobQueue;
  readonly roster: Roster;
  readonly rules: () => DispatchRules;
  readonly onAttempt: (job: ListedJob, attempt: Attempt) => void;
  readonly onChange: () => void;
}

const RETRY_MS = 1000;
/** A start whose connection broke may still be under way on the server. */
const SETTLE_MS = 3000;
/** The states in which a job has yet to be given machines, so that the next must wait. */
const ADMITTING = ["scheduled", "checking", "rebuilding", "resource-wait"];

/**
 * Hands listed jobs to a `JobQueue`, one as each place comes free. That a job has begun is saved before the queue
 * sees it, and its outcome before its place is used again, which is what makes it run exactly once.
 */
export class Dispatcher {
  /** Why the last step failed. It is tried again. */
  problem: string | undefined;
  readonly #context: DispatchContext;
  /** The ids of the jobs that have begun. */
  readonly #begun = new Set<number>();
  /** Those of them that the queue does not hold, after a crash or a broken connection, and when to look for each. */
  readonly #adrift = new Map<number, number>();
  /** Those that were taken back from the queue, to wait in line again. */
  readonly #withdrawn = new Set<number>();
  /** The jobs of each stop in hand, which must not go back in line. */
  readonly #stops = new Set<ReadonlySet<number>>();
  readonly #ended = new Map<number, QueuedJob>();
  readonly #closing = new AbortController();
  #working: Promise<void> | undefined;
  #woken = false;

  constructor(context: DispatchContext) {
    this.#context = context;
    const begun = [...context.roster.saved()].filter((job) => job.begun);
    for (const { id } of begun.sort((a, b) => (a.begun?.at ?? 0) - (b.begun?.at ?? 0))) {
      this.#begun.add(id);
      this.#adrift.set(id, 0);
    }
    context.queue.subscribe((job, { kind }) => this.#hear(job, kind === "move" || kind === "end"));
  }

  /** The jobs that have begun and not ended. */
  active(): ListedJob[] {
    return [...this.#begun].flatMap((id) => this.#context.roster.get(id) ?? []);
  }

  /** Looks at the schedule soon. */
  wake(): void {
    this.#woken = true;
    this.#working ??= this.#work();
  }

  /** Resolves when there is nothing to do for now, or a step has failed. */
  async settled(): Promise<void> {
    while (this.#working && !this.problem) await Promise.race([this.#working, sleep(RETRY_MS / 10)]);
  }

  /** Stops those of the jobs that have begun by the time that `unschedule` has taken the rest out of the line. */
  async stop(ids: readonly number[], unschedule: () => Promise<unknown>): Promise<void> {
    const wanted = new Set(ids);
    this.#stops.add(wanted);
    try {
      await unschedule();
      await Promise.all(this.active().flatMap((job) => (wanted.has(job.id) ? this.#stop(job) : [])));
    } finally {
      this.#stops.delete(wanted);
    }
    await this.settled();
  }

  /** What the queue reports from now on is no outcome: its host is about to close under it. */
  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.race([this.#working, sleep(RETRY_MS, undefined, { ref: false })]);
  }

  /** A job that is adrift may be running, so it must be found first. It can come adrift during the stop, too. */
  async #stop({ id, input, name }: ListedJob): Promise<void> {
    const { queue, rules } = this.#context;
    const refuse = (code: string, why: string): never => {
      throw new DifxError(code, `${name} cannot be stopped: ${why}`);
    };
    for (let isOver = false; !isOver; ) {
      if (rules().hostIsAway) refuse("HOST_AWAY", "the host cannot be reached");
      if (!this.#adrift.has(id)) {
        await queue.stop(input);
        isOver = !this.#adrift.has(id);
      } else if (this.#closing.signal.aborted) refuse("CLOSED", "the schedule is closed");
      else if (this.problem) refuse("CANNOT_SAVE", this.problem);
      else await sleep(RETRY_MS / 20);
    }
  }

  #hear(run: QueuedJob, isStep: boolean): void {
    const id = this.#context.roster.idOf(run.input);
    if (id === undefined || this.#closing.signal.aborted) return;
    const isOver = isEndState(run.state);
    const isInDoubt =
      run.state === "failed" && (run.cause === "connection" || this.#context.rules().hostIsAway);
    if (isInDoubt) this.#adrift.set(id, performance.now() + SETTLE_MS);
    else if (isOver) this.#ended.set(id, run);
    else this.#context.roster.showRun(run);
    if (isStep) this.wake();
  }

  async #work(): Promise<void> {
    const { signal } = this.#closing;
    await Promise.resolve();
    while (this.#woken && !signal.aborted) {
      this.#woken = false;
      const earlier = this.problem;
      try {
        await this.#step();
        this.problem = undefined;
      } catch (error) {
        this.problem = messageOf(error);
        this.#woken = true;
      }
      if (this.problem !== earlier) this.#context.onChange();
      if (this.problem) await sleep(RETRY_MS, undefined, { signal }).catch(() => undefined);
    }
    this.#working = undefined;
  }

  async #step(): Promise<void> {
    for (const [id, run] of this.#ended) await this.#conclude(id, run);
    if (this.#context.rules().hostIsAway) return;
    for (const [id, at] of this.#adrift) if (at <= performance.now()) await this.#recover(id);
    // Until it is known what runs, no machines can be given out.
    if (this.#adrift.size > 0) return;
    const { roster, queue, rules } = this.#context;
    const active = this.active();
    const admitting = active.find(({ state }) => ADMITTING.includes(state));
    // The step after success holds no machines.
    const running = active.filter(({ state }) => state !== "finishing");
    if (!admitting && running.length >= rules().maxJobs) return;
    const next = nextInLine(roster.saved(), Date.now());
    if (admitting) {
      const { held, notBefore = 0, state, id, input } = admitting;
      const isDisplaced =
        roster.kept.paused || held || notBefore > Date.now() || (next && compareTurns(next, admitting) < 0);
      if (isDisplaced && state === "resource-wait" && queue.unschedule(input)) this.#withdrawn.add(id);
    } else if (next && this.#mayBegin()) await this.#begin(next);
  }

  #mayBegin(): boolean {
    const { roster, rules } = this.#context;
    const isStopping = this.active().some(({ stopAfter }) => stopAfter);
    return !(this.#closing.signal.aborted || roster.kept.paused || rules().obstacle || isStopping);
  }

  async #begin({ id, input }: ListedJob): Promise<void> {
    const { host, roster, rules } = this.#context;
    const listed = roster.get(id) as ListedJob;
    // Files that cannot be read are the job's own failure, which its checks will put into words.
    const begun = await markBeginning(host, listed).catch((error) => {
      if (rules().hostIsAway) throw error;
      return { at: Date.now(), afterRun: Number.MAX_SAFE_INTEGER, logBytes: 0 };
    });
    const { jobs } = await roster.transact(() => {
      const job = nextInLine(roster.saved(), Date.now());
      if (job?.id !== id || job.input !== input || !this.#mayBegin()) return { jobs: [] };
      return { jobs: [{ ...job, begun }] };
    });
    for (const job of jobs) {
      this.#begun.add(id);
      this.#context.queue.add(input, this.#optionsOf(job));
    }
    this.#woken = true;
  }

  #optionsOf({ options }: ListedJob): JobOptions {
    const own = Object.entries(options).filter(([, value]) => value !== undefined);
    return { ...this.#context.rules().defaults, ...Object.fromEntries(own) };
  }

  async #recover(id: number): Promise<void> {
    const { host, roster, queue, rules } = this.#context;
    const job = roster.savedJob(id) as ListedJob;
    const end = (outcome: Pick<QueuedJob, "state" | "cause" | "reason">): void => {
      this.#adrift.delete(id);
      this.#ended.set(id, { ...scheduledJob(job.input), ...outcome, endedAt: Date.now() });
      this.#woken = true;
    };
    try {
      const run = job.options.configTest
        ? undefined
        : await findRunAfter(host, job.input, job.begun?.afterRun ?? 0);
      if (run) {
        this.#adrift.delete(id);
        return void queue.follow(job.input, run, this.#optionsOf(job));
      }
    } catch (error) {
      const isLost = rules().hostIsAway || (error instanceof DifxError && error.code === "CONNECTION_LOST");
      if (isLost) return void this.#adrift.set(id, performance.now() + SETTLE_MS);
      return end({ state: "failed", cause: "launcher", reason: messageOf(error) });
    }
    if ([...this.#stops].some((ids) => ids.has(id)))
      return end({ state: "stopped", reason: "stopped on request" });
    await roster.transact(() => ({ jobs: [backInLine(roster.savedJob(id) as ListedJob)] }));
    this.#forget(id);
  }

  async #conclude(id: number, ended: QueuedJob): Promise<void> {
    const { host, roster, queue, rules, onAttempt } = this.#context;
    const current = (): ListedJob => roster.savedJob(id) as ListedJob;
    if (ended.state === "unscheduled") {
      const state = this.#withdrawn.has(id) ? "scheduled" : "unscheduled";
      await roster.transact(() => ({ jobs: [{ ...backInLine(current()), state }] }));
      return this.#forget(id);
    }
    const attempt = await describeAttempt(host, current(), ended);
    const { jobs } = await roster.transact(() => {
      const job = afterAttempt(current(), ended, Date.now() + rules().retrySeconds * 1000);
      const paused = roster.kept.paused || (current().stopAfter && !isInLine(job));
      return { jobs: [job] as const, attempts: [attempt], values: { paused, pace: queue.pace } };
    });
    this.#forget(id);
    onAttempt(jobs[0], attempt);
  }

  #forget(id: number): void {
    for (const each of [this.#begun, this.#adrift, this.#withdrawn, this.#ended]) each.delete(id);
    this.#context.queue.remove(this.#context.roster.savedJob(id)?.input ?? "");
    this.#context.onChange();
  }
}
