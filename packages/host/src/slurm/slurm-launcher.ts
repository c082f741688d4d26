import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "@difx/text";
import type { HostFiles } from "../core/files.js";
import { failure, type RunOutcome } from "../core/outcome.js";
import { formatRecord, type RunRecord, runFile } from "../core/run-record.js";
import { type Grant, layoutOfGrant } from "../core/slurm/nodes.js";
import type { SlurmPlace } from "../core/slurm/options.js";
import { describeWait, whyHopeless } from "../core/slurm/states.js";
import type { Assignment, SlurmAssignment } from "../supervisor/assignment.js";
import type { Journal } from "../supervisor/journal.js";
import type { Launched, LaunchOrder } from "../supervisor/ranks.js";
import { Allocation, type AllocationContext } from "./allocation.js";
import { LOOK_MS, Step } from "./step.js";
import { TurnFiles } from "./turn-files.js";

const SUBMITTING = "it is being submitted to Slurm";

/** A run's dealings with Slurm: it gets an allocation, launches in it, and keeps it or gives it back. */
export class SlurmLauncher {
  /** The run's record, with its place in Slurm and the nodes as they become known. */
  record: RunRecord;
  readonly #context: AllocationContext;
  readonly #assignment: Assignment;
  readonly #journal: Journal;
  #offered: SlurmPlace | undefined;
  #allocation: Allocation | undefined;
  #step: Step | undefined;
  #launchedAt = 0;
  #said: string | undefined;

  constructor(files: HostFiles, assignment: Assignment, slurm: SlurmAssignment, journal: Journal) {
    const turnFiles = new TurnFiles(assignment.job.input, assignment.record.number);
    this.record = assignment.record;
    this.#context = { files, batch: slurm.batch, turnFiles };
    this.#assignment = assignment;
    this.#journal = journal;
    this.#offered = slurm.offered;
  }

  /** Waits until the run has nodes, which `record` then names. Returns its outcome if it will get none. */
  async acquire(signal: AbortSignal): Promise<RunOutcome | undefined> {
    try {
      for (;;) {
        signal.throwIfAborted();
        const allocation = await this.#take(signal);
        const grant = await this.#awaitGrant(allocation, signal);
        if (grant) return await this.#settle(allocation, grant);
        const hopeless = whyHopeless(allocation.job.latest);
        if (hopeless) {
          const { tasks, options } = this.#context.batch;
          const size = `${tasks} tasks with ${options.threads ?? 1} CPU each`;
          return failure("slurm", `Slurm can never start the job, of ${size}: ${hopeless}`);
        }
        if (allocation.turn === 1) return (await allocation.ending())?.outcome;
        this.#journal.notice("info", `Slurm job ${allocation.job.id} has ended, so another is submitted`);
        await this.#leave();
      }
    } catch (error) {
      signal.throwIfAborted();
      return failure("slurm", messageOf(error));
    }
  }

  launch(order: LaunchOrder): Launched {
    if (!this.#allocation) throw new Error("a launch needs an allocation");
    this.#launchedAt = Date.now();
    this.#step = new Step(this.#allocation, this.#context.turnFiles, order, () => {
      if (Date.now() - (this.#journal.state.aliveAt ?? 0) > LOOK_MS) this.#journal.add({ kind: "activity" });
    });
    return this.#step;
  }

  /**
   * The outcome of a launch, with Slurm named if it was the cause. Returns nothing if the job is to be launched
   * again: it is not to blame for the time that earlier jobs took from a shared allocation.
   */
  async review(judged: RunOutcome, signal: AbortSignal): Promise<RunOutcome | undefined> {
    const allocation = this.#allocation;
    const { stopping, fatal } = this.#journal.state;
    const isExplained = judged.state.startsWith("done") || stopping || fatal;
    const ending = isExplained ? undefined : await allocation?.ending();
    if (!allocation || !ending) {
      const launcher = this.#context.batch.options.launcher ?? "mpirun";
      return judged.reason ? { ...judged, reason: judged.reason.replace(/^mpirun/, launcher) } : judged;
    }
    const isUnfair = ending.state === "TIMEOUT" && allocation.turn > 1;
    if (!isUnfair || this.record.restartSeconds || signal.aborted) return ending.outcome;
    this.#journal.notice("warning", `${ending.outcome.reason}, so the job starts again in a new allocation`);
    await this.#leave();
    this.#wait(SUBMITTING);
    return undefined;
  }

  /** Leaves a sound shared allocation for the next run, and gives back any other. Never rejects. */
  async finish(): Promise<void> {
    const allocation = this.#allocation;
    const { exit, stopping } = this.#journal.state;
    if (allocation && this.#step && exit && exit.code !== null && !this.#step.killed) {
      const { mailbox, about, place } = allocation;
      const longestRunSeconds = Math.max(about.longestRunSeconds, (Date.now() - this.#launchedAt) / 1000);
      if (place.shared) await mailbox.describe({ ...about, longestRunSeconds }).catch(() => undefined);
      // Cancelling makes Slurm's own history say that the job was stopped.
      else if (!stopping || !(await allocation.job.cancel())) await mailbox.release();
      allocation.job.close();
      this.#allocation = undefined;
    }
    await this.#leave();
  }

  async #take(signal: AbortSignal): Promise<Allocation> {
    const offered = this.#offered;
    this.#offered = undefined;
    const reused = offered && (await Allocation.reuse(this.#context, offered));
    if (typeof reused === "string")
      this.#journal.notice("info", `Slurm job ${offered?.job} ${reused}, so another is submitted`);
    if (reused instanceof Allocation) this.#allocation = reused;
    else {
      this.#wait(SUBMITTING);
      this.#allocation = await Allocation.submit(this.#context, (why) => this.#wait(why), signal);
    }
    await this.#save({ slurm: this.#allocation.place });
    return this.#allocation;
  }

  /** Returns nothing if the allocation has ended, or can never begin. */
  async #awaitGrant(allocation: Allocation, signal: AbortSignal): Promise<Grant | undefined> {
    for (const since = Date.now(); ; await sleep(LOOK_MS / 2, undefined, { signal })) {
      const { id, isOver, latest, previous } = allocation.job;
      const grant = await this.#context.turnFiles.grant();
      if (grant) await allocation.adopt(grant.job);
      if (grant && !allocation.job.isOver) return grant;
      if (isOver || (whyHopeless(latest) && whyHopeless(previous))) return undefined;
      if (allocation.turn === 1 || Date.now() - since > 1000) this.#wait(describeWait(id, latest));
      await allocation.poll();
    }
  }

  async #settle({ place }: Allocation, grant: Grant): Promise<undefined> {
    const layout = layoutOfGrant(grant, this.#assignment.job.stations.length);
    await this.#save({ layout, slurm: place });
    this.#said = undefined;
    this.#journal.add({ kind: "placed", layout, slurmJob: place.job });
    return undefined;
  }

  #wait(reason: string): void {
    if (reason === this.#said) return;
    this.#said = reason;
    this.#journal.add({ kind: "pending", reason, slurmJob: this.#allocation?.job.id });
  }

  async #save(changes: Partial<RunRecord>): Promise<void> {
    this.record = { ...this.record, ...changes };
    const path = runFile(this.#assignment.job.input, this.record.number, ".json");
    await this.#context.files.writeFile(path, formatRecord(this.record));
  }

  /** Ends the allocation whatever it is doing. Without its mailbox it ends by itself, if Slurm cannot be told. */
  async #leave(): Promise<void> {
    const allocation = this.#allocation;
    this.#allocation = undefined;
    this.#step = undefined;
    if (allocation) {
      const { job, mailbox } = allocation;
      job.close();
      const told = job.isOver || (await job.cancel());
      if (!told)
        this.#journal.notice("warning", `Slurm does not answer; its job ${job.id} will end by itself`);
      await mailbox.remove();
    }
    await this.#context.turnFiles.remove();
  }
}
