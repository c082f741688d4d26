import { HostError, type Run, type RunEvent, readJob, type SlurmOptions, slurmLayout } from "@difx/host/core";
import { DifxError, messageOf } from "@difx/text";
import { mendJob } from "../passes/mend.js";
import { readRebuilt } from "../passes/rebuild/note.js";
import { applyEdits, type FileEdit } from "../preflight/edits.js";
import type { JobOptions } from "../preflight/job-options.js";
import { type Clearance, type Preflight, preflight } from "../preflight/preflight.js";
import { isSuccess, runAfterSuccess } from "./after-success.js";
import { estimateSeconds, learnPace, workloadOf } from "./progress.js";
import type { QueuedJob } from "./queued-job.js";
import { rebuildWithoutMissing, wantsRebuild } from "./skip-missing.js";
import { isEndState, isWaiting } from "./states.js";
import { makeModel, testConfig, waitForMachines } from "./steps.js";
import { type TaskContext, Tracker } from "./tracker.js";

type RunEnd = RunEvent & { readonly kind: "end" };

/** Takes one job from the schedule to its end. */
export class JobTask {
  readonly #tracker: Tracker;
  #options: JobOptions;
  readonly #context: TaskContext;
  #stopping: AbortController | undefined;
  #run: Run | undefined;
  #joined = false;
  /** As they were when the job was checked. */
  #slurm: SlurmOptions | undefined;

  /** With `run`, nothing is checked or launched: that run is followed. */
  constructor(input: string, options: JobOptions, context: TaskContext, run?: Run) {
    this.#run = run;
    this.#tracker = new Tracker(input, context);
    this.#options = options;
    this.#context = context;
  }

  get job(): QueuedJob {
    return this.#tracker.job;
  }

  /** Whether the job is one that another live process launched, and this queue only follows. */
  get followedOnly(): boolean {
    return this.#joined && this.#run?.launchedElsewhere === true;
  }

  /**
   * Never rejects. `admitted` is called once the job has its machines, so that the next may be looked at,
   * and `correlated` if it goes on to a step that needs them no more.
   */
  async perform(admitted: () => void, correlated: () => void): Promise<void> {
    this.#stopping = new AbortController();
    try {
      this.#tracker.move({ to: "checking" });
      const cleared = await this.#admit(this.#stopping.signal);
      admitted();
      if (cleared) await this.#execute(cleared, this.#stopping.signal);
      const end = this.#run && (await this.#follow(this.#run, cleared));
      if (end) await this.#finish(end, correlated, this.#stopping.signal);
      else this.#stopping.signal.throwIfAborted();
    } catch (error) {
      const cause =
        error instanceof DifxError && error.code === "CONNECTION_LOST" ? "connection" : "launcher";
      // A start whose answer was lost may have launched the job, whatever was asked meanwhile.
      const stopped = this.#stopping.signal.aborted && !this.#run && cause !== "connection";
      this.#tracker.move(
        stopped
          ? { to: "stopped", reason: "stopped on request" }
          : { to: "failed", cause, reason: messageOf(error) },
      );
    } finally {
      this.#run = undefined;
      this.#context.resources.release(this.job.input);
    }
  }

  /** Takes a waiting job off the schedule. Says whether it was waiting. */
  unschedule(reason?: string): boolean {
    if (this.#run || !isWaiting(this.job.state)) return false;
    this.#tracker.move({ to: "unscheduled", reason });
    this.#context.resources.notify();
    return true;
  }

  async stop(): Promise<void> {
    if (this.unschedule() || isEndState(this.job.state)) return;
    this.#tracker.move({ to: "stopping" });
    this.#stopping?.abort();
    await this.#run?.stop();
  }

  /** Checks the job and books its machines. Returns nothing if it has ended, or is found running and is joined. */
  async #admit(signal: AbortSignal): Promise<Clearance | undefined> {
    if (this.#run) return this.#takeUp(this.#run).then(() => undefined);
    await mendJob(this.#context.options.host, this.job.input);
    const context = await this.#context.resources.context();
    const checked = await preflight(context, this.job.input, this.#options);
    // Looked for after the checks, since a run that began during them would pass for a partial output.
    if (!this.#options.configTest && (await this.#join())) return undefined;
    if (wantsRebuild(checked, this.#options)) {
      const options = await rebuildWithoutMissing(this.#tracker, checked, this.#options, signal);
      if (!options) return undefined;
      this.#options = options;
      return this.#admit(signal);
    }
    if (checked.action === "skip") await this.#edit(checked.edits);
    if (checked.action !== "run") return this.#dismiss(checked);
    for (const text of checked.warnings) this.#tracker.warn(text);
    const { stations, name } = checked.job.facts;
    if (this.#options.configTest) return this.#tracker.move({ to: "config-check" }) ? checked : undefined;

    this.#slurm = context.slurm;
    const asked = this.#slurm && slurmLayout(stations.length, this.#slurm);
    const layout = asked ?? checked.layout ?? (await waitForMachines(this.#tracker, checked, context.rules));
    if (!layout) return undefined;
    const workload = workloadOf(checked.job, layout, this.#options.restartSeconds);
    const estimate = estimateSeconds(this.#context.pace, workload);
    const details = {
      stations,
      layout: asked ? undefined : layout,
      seconds: workload.seconds,
      estimate,
      rebuilt: checked.rebuilt,
    };
    if (!this.#tracker.move({ to: "pre-start", ...details })) return undefined;
    if (!asked) this.#context.resources.book(this.job.input, { job: name, layout });
    return checked;
  }

  async #edit(edits: readonly FileEdit[]): Promise<void> {
    for (const text of await applyEdits(this.#context.options.host, this.job.input, edits))
      this.#tracker.warn(text);
  }

  #dismiss(checked: Exclude<Preflight, Clearance>): undefined {
    if (checked.action === "skip") {
      const { reason, rebuilt } = checked;
      const stationsWithoutData = rebuilt?.missing.length ? rebuilt.missing : undefined;
      this.#tracker.move({ to: "skipped", reason, rebuilt, stationsWithoutData });
    } else {
      const { cause, reason, stations, resumeAt } = checked;
      const to = this.#options.configTest ? "config-failed" : "failed";
      this.#tracker.move({ to, cause, reason, stationsWithoutData: stations, resumeAt });
    }
    return undefined;
  }

  /** Takes up a run that is already under way, as after a crash of whoever launched it. Says whether there was one. */
  async #join(): Promise<boolean> {
    const { input, name } = this.job;
    const run = await this.#context.options.host.attach(input);
    if (!run) return false;
    if (this.#options.force || this.#options.restartSeconds) {
      throw new HostError("ALREADY_RUNNING", `${name} is already running; stop it before running it again`);
    }
    if (await this.#takeUp(run)) this.#tracker.warn("it was already running, so that run is followed");
    return true;
  }

  async #takeUp(run: Run): Promise<boolean> {
    const { options, resources } = this.#context;
    const { input, name } = this.job;
    const { layout } = run;
    resources.book(input, { job: name, layout });
    const facts = (await readJob(options.host, input).catch(() => undefined))?.facts;
    const rebuilt = facts && (await readRebuilt(options.host, facts).catch(() => undefined));
    const details = { layout, stations: facts?.stations ?? [], seconds: facts?.seconds, rebuilt };
    if (!this.#tracker.move({ to: "pre-start", ...details })) return false;
    this.#run = run;
    this.#joined = true;
    return true;
  }

  async #execute(cleared: Clearance, signal: AbortSignal): Promise<void> {
    const { host } = this.#context.options;
    const { input } = this.job;
    await this.#edit(cleared.edits);
    if (cleared.makeModel && !(await makeModel(this.#tracker, cleared, signal))) return;
    if (this.#options.configTest) return testConfig(this.#tracker, signal);
    signal.throwIfAborted();
    const { restartSeconds, ignoreConfigCheck, silenceSeconds, monitor } = this.#options;
    // The job's own .machines and .threads are left exactly as they are.
    const layout = cleared.layout && !this.#options.layout ? undefined : this.job.layout;
    const { existingOutput } = cleared;
    try {
      this.#run = await host.start({
        input,
        layout,
        existingOutput,
        restartSeconds,
        ignoreConfigCheck,
        silenceSeconds,
        monitor,
        slurm: this.#slurm,
      });
    } catch (error) {
      const raced = error instanceof HostError && ["ALREADY_RUNNING", "OUTPUT_EXISTS"].includes(error.code);
      if (!raced) throw error;
      if (await this.#join()) return;
      const checked = await preflight(await this.#context.resources.context(), input, this.#options);
      if (checked.action === "run") throw error;
      return this.#dismiss(checked);
    }
    if (signal.aborted) await this.#run.stop();
  }

  /** Applies a run's events but for the last, which it returns. */
  async #follow(run: Run, cleared: Clearance | undefined): Promise<RunEnd | undefined> {
    for await (const event of run.events()) {
      if (event.kind !== "end") this.#tracker.apply(event);
      else {
        const { layout, launchedAt } = this.job;
        if (event.outcome.state !== "done" || !cleared || !layout || !launchedAt) return event;
        const workload = workloadOf(cleared.job, layout, this.#options.restartSeconds);
        this.#context.pace = learnPace(this.#context.pace, workload, (event.at - launchedAt) / 1000);
        return event;
      }
    }
    return undefined;
  }

  async #finish(end: RunEnd, correlated: () => void, signal: AbortSignal): Promise<void> {
    const { afterSuccess: words = [] } = this.#options;
    if (words.length === 0 || !isSuccess(end.outcome)) return this.#tracker.apply(end);
    if (this.followedOnly || !this.#tracker.move({ to: "finishing", finishingAt: end.at })) {
      const why = this.followedOnly ? "another process launched the job" : "the job was told to stop";
      this.#tracker.warn(`${words[0]} is not run, since ${why}`);
      return this.#tracker.apply(end);
    }
    this.#run = undefined;
    this.#context.resources.release(this.job.input);
    correlated();
    const outcome = await runAfterSuccess(this.#tracker, words, end.outcome, signal);
    this.#tracker.apply({ kind: "end", outcome, at: Date.now() });
  }
}
