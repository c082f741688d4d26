import { checkSlurmOptions, type Run } from "@difx/host/core";
import { DifxError } from "@difx/text";
import type { Machines } from "../allocation/cluster.js";
import type { JobOptions } from "../preflight/job-options.js";
import { StepLimit } from "./after-success.js";
import { JobTask } from "./job-task.js";
import type { Pace } from "./progress.js";
import type { QueueOptions, QueueSettings } from "./queue-options.js";
import type { JobEvent, QueuedJob } from "./queued-job.js";
import { Resources } from "./resources.js";
import { isEndState } from "./states.js";
import type { TaskContext } from "./tracker.js";

export type QueueListener = (job: QueuedJob, event: JobEvent) => void;

/** A caller that adds each job as the last one ends does not lose its Slurm allocation in between. */
const KEEP_ALLOCATIONS_MS = 2000;

function checkOptions({ maxJobs = 1, slurm }: Pick<QueueOptions, "maxJobs" | "slurm">): void {
  if (slurm) checkSlurmOptions(slurm);
  if (!(maxJobs >= 1)) throw new DifxError("BAD_OPTION", `maxJobs is ${maxJobs}; it must be 1 or more`);
}

/**
 * Runs jobs first in, first out. One job at a time is checked and given machines, so no thread is booked twice.
 * Nothing is polled: the schedule moves when a job is added or ends, or the machines change.
 */
export class JobQueue {
  readonly #context: TaskContext;
  readonly #tasks = new Map<string, JobTask>();
  readonly #waiting = new Set<JobTask>();
  readonly #active = new Map<JobTask, Promise<void>>();
  /** The active jobs that still need a place among the `maxJobs`. */
  readonly #placed = new Set<JobTask>();
  readonly #listeners = new Set<QueueListener>();
  #admitting: JobTask | undefined;
  #closed = false;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  #onDrained: (() => void)[] = [];

  constructor(options: QueueOptions) {
    checkOptions(options);
    this.#context = {
      options,
      resources: new Resources(options),
      stepLimit: new StepLimit(),
      pace: options.pace ?? { sum: 0, runs: 0 },
      publish: (job, event) => this.#publish(job, event),
    };
  }

  /** What the runs so far have shown of this cluster's speed. Save it, and give it to the next queue. */
  get pace(): Pace {
    return this.#context.pace;
  }

  /** Schedules the job with this absolute .input path. One that is already scheduled or running stays as it is. */
  add(input: string, options: JobOptions = {}): QueuedJob {
    const known = this.#tasks.get(input);
    if (known && !isEndState(known.job.state)) return known.job;
    const task = new JobTask(input, options, this.#context);
    this.#tasks.set(input, task);
    this.#waiting.add(task);
    this.#publish(task.job, { kind: "move", to: "scheduled", at: Date.now() });
    queueMicrotask(() => this.#advance());
    return task.job;
  }

  /**
   * Follows a run that was launched earlier, as before a crash, and then takes its step after success. It waits for
   * no place. A job that is already scheduled or running stays as it is.
   */
  follow(input: string, run: Run, options: JobOptions = {}): QueuedJob {
    const known = this.#tasks.get(input);
    if (known && !isEndState(known.job.state)) return known.job;
    const task = new JobTask(input, options, this.#context, run);
    this.#tasks.set(input, task);
    this.#perform(task);
    return task.job;
  }

  get(input: string): QueuedJob | undefined {
    return this.#tasks.get(input)?.job;
  }

  /** Every job, in the order in which each was first added. */
  list(): QueuedJob[] {
    return Array.from(this.#tasks.values(), (task) => task.job);
  }

  /** The place of each scheduled job, from 1, by its .input. */
  positions(): Map<string, number> {
    return new Map(Array.from(this.#waiting, (task, index) => [task.job.input, index + 1]));
  }

  /** Calls `listener` after each event, with the job as it now is. Returns a function that ends that. */
  subscribe(listener: QueueListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Changes options for the jobs that have not yet been given machines. */
  configure(changes: QueueSettings): void {
    checkOptions(changes);
    this.#context.options = { ...this.#context.options, ...changes };
    this.#context.resources.options = this.#context.options;
    this.#context.resources.notify();
    queueMicrotask(() => this.#advance());
  }

  setMachines(machines: Machines): void {
    this.#context.resources.machines = machines;
    this.#context.resources.notify();
  }

  /** Takes a waiting job off the schedule, and says whether it was waiting. Harmless for any other. */
  unschedule(input: string, reason?: string): boolean {
    const task = this.#tasks.get(input);
    if (task) this.#waiting.delete(task);
    return task?.unschedule(reason) ?? false;
  }

  /** Takes a job that is not running out of the queue, and says whether it has gone. Its files stay. */
  remove(input: string): boolean {
    this.unschedule(input);
    const job = this.get(input);
    return job !== undefined && isEndState(job.state) && this.#tasks.delete(input);
  }

  /** Stops a running job, or unschedules a waiting one. Resolves when it has ended. */
  async stop(input: string): Promise<void> {
    const task = this.#tasks.get(input);
    if (!task || this.unschedule(input)) return;
    await task.stop();
    await this.#active.get(task);
  }

  /** Empties the schedule and stops what runs, except the runs that another live process launched. */
  async stopAll(reason?: string): Promise<void> {
    for (const input of this.#tasks.keys()) this.unschedule(input, reason);
    const ours = [...this.#active.keys()].filter((task) => !task.followedOnly);
    await Promise.all(ours.map((task) => this.stop(task.job.input)));
  }

  /** Resolves when no job is waiting or running. */
  drained(): Promise<void> {
    return new Promise((resolve) => {
      this.#onDrained.push(resolve);
      queueMicrotask(() => this.#advance());
    });
  }

  /**
   * Starts no further job, and gives back the Slurm allocations that are kept for further jobs. It stops nothing:
   * an allocation with a job in it ends when that does.
   */
  async close(): Promise<void> {
    this.#closed = true;
    this.#advance();
    clearTimeout(this.#idleTimer);
    await this.#context.options.host.releaseAllocations?.();
  }

  #advance(): void {
    if (this.#admitting) return;
    const [task] = this.#closed ? [] : this.#waiting;
    if (!task && this.#active.size === 0) for (const resolve of this.#onDrained.splice(0)) resolve();
    if (!task || this.#placed.size >= (this.#context.options.maxJobs ?? 1)) return;
    this.#waiting.delete(task);
    this.#admitting = task;
    this.#perform(task);
  }

  #perform(task: JobTask): void {
    clearTimeout(this.#idleTimer);
    this.#placed.add(task);
    const admitted = (): void => {
      if (this.#admitting === task) this.#admitting = undefined;
      this.#advance();
    };
    const correlated = (): void => {
      if (this.#placed.delete(task)) this.#releaseSoon();
      admitted();
    };
    const ended = task.perform(admitted, correlated).then(() => {
      this.#active.delete(task);
      correlated();
    });
    this.#active.set(task, ended);
  }

  /** Unless another job starts first, gives back the allocation that a job has just left. */
  #releaseSoon(): void {
    const { host } = this.#context.options;
    clearTimeout(this.#idleTimer);
    this.#idleTimer = setTimeout(
      () => host.releaseAllocations?.({ idleOnly: true }),
      KEEP_ALLOCATIONS_MS,
    ).unref();
  }

  #publish(job: QueuedJob, event: JobEvent): void {
    for (const listener of this.#listeners) {
      try {
        listener(job, event);
      } catch (error) {
        // A listener's fault is reported as uncaught, but must not pass for the job's.
        queueMicrotask(() => {
          throw error;
        });
      }
    }
  }
}
