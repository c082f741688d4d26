import { HostError, type Layout, type Run, readJob } from "@difx/host/core";
import { messageOf } from "@difx/text";
import { basename } from "pathe";
import type { AllocationRules } from "../allocation/rules.js";
import { applyEdits } from "../preflight/edits.js";
import type { JobOptions } from "../preflight/job-options.js";
import { type Clearance, type Preflight, preflight } from "../preflight/preflight.js";
import { estimateSeconds, learnPace, type Pace, workloadOf } from "./progress.js";
import type { QueueOptions } from "./queue-options.js";
import { type JobEvent, type JobMove, type QueuedJob, reduceJob, scheduledJob } from "./queued-job.js";
import type { Resources } from "./resources.js";
import { isEndState, isWaiting } from "./states.js";

/** What all the jobs of a queue share. */
export interface TaskContext {
  readonly options: QueueOptions;
  readonly resources: Resources;
  pace: Pace;
  readonly publish: (job: QueuedJob, event: JobEvent) => void;
}

/** Takes one job from the schedule to its end. */
export class JobTask {
  job: QueuedJob;
  readonly #options: JobOptions;
  readonly #context: TaskContext;
  #stopping: AbortController | undefined;
  #run: Run | undefined;
  #joined = false;

  constructor(input: string, options: JobOptions, context: TaskContext) {
    this.job = scheduledJob(input);
    this.#options = options;
    this.#context = context;
  }

  /** Whether the job is one that another live process launched, and this queue only follows. */
  get followedOnly(): boolean {
    return this.#joined && this.#run?.launchedElsewhere === true;
  }

  /** Never rejects. `admitted` is called once the job has its machines, so that the next may be looked at. */
  async perform(admitted: () => void): Promise<void> {
    this.#stopping = new AbortController();
    try {
      this.#move({ to: "checking" });
      const cleared = await this.#admit();
      admitted();
      if (cleared) await this.#execute(cleared, this.#stopping.signal);
      if (this.#run) await this.#follow(this.#run, cleared);
      else this.#stopping.signal.throwIfAborted();
    } catch (error) {
      const stopped = this.#stopping.signal.aborted && !this.#run;
      this.#move(
        stopped
          ? { to: "stopped", reason: "stopped on request" }
          : { to: "failed", cause: "launcher", reason: messageOf(error) },
      );
    } finally {
      this.#run = undefined;
      this.#context.resources.release(this.job.input);
    }
  }

  /** Takes a waiting job off the schedule. Says whether it was waiting. */
  unschedule(reason?: string): boolean {
    if (!isWaiting(this.job.state)) return false;
    this.#move({ to: "unscheduled", reason });
    this.#context.resources.notify();
    return true;
  }

  async stop(): Promise<void> {
    if (this.unschedule() || isEndState(this.job.state)) return;
    this.#move({ to: "stopping" });
    this.#stopping?.abort();
    await this.#run?.stop();
  }

  /** Checks the job and books its machines. Returns nothing if it has ended, or is found running and is joined. */
  async #admit(): Promise<Clearance | undefined> {
    const context = await this.#context.resources.context();
    const checked = await preflight(context, this.job.input, this.#options);
    // Looked for after the checks, since a run that began during them would pass for a partial output.
    if (!this.#options.configTest && (await this.#join())) return undefined;
    if (checked.action !== "run") return this.#dismiss(checked);
    for (const text of checked.warnings) this.#warn(text);
    const { stations, name } = checked.job.facts;
    if (this.#options.configTest) return this.#move({ to: "config-check" }) ? checked : undefined;

    const layout = checked.layout ?? (await this.#waitForMachines(checked, context.rules));
    if (!layout) return undefined;
    const workload = workloadOf(checked.job, layout, this.#options.restartSeconds);
    const estimate = estimateSeconds(this.#context.pace, workload);
    if (!this.#move({ to: "pre-start", stations, layout, seconds: workload.seconds, estimate }))
      return undefined;
    this.#context.resources.book(this.job.input, { job: name, layout });
    return checked;
  }

  #dismiss(checked: Exclude<Preflight, Clearance>): undefined {
    if (checked.action === "skip") this.#move({ to: "skipped", reason: checked.reason });
    else {
      const { cause, reason, stations, resumeAt } = checked;
      const to = this.#options.configTest ? "config-failed" : "failed";
      this.#move({ to, cause, reason, stationsWithoutData: stations, resumeAt });
    }
    return undefined;
  }

  async #waitForMachines({ job }: Clearance, rules: AllocationRules): Promise<Layout | undefined> {
    const { resources, options } = this.#context;
    const deadline =
      options.resourceSeconds === undefined ? undefined : Date.now() + options.resourceSeconds * 1000;
    while (isWaiting(this.job.state)) {
      const allocation = resources.allocate(job, rules);
      if (allocation.ok) {
        const silent = await resources.probe(allocation.layout);
        for (const node of silent) this.#warn(`mpirun cannot start anything on ${node}`);
        if (silent.length > 0) continue;
        for (const text of allocation.warnings) this.#warn(text);
        return allocation.layout;
      }
      const { shortage, reason } = allocation;
      if (shortage !== "busy") this.#move({ to: "failed", cause: shortage, reason });
      else if (deadline !== undefined && Date.now() >= deadline) {
        const waited = `gave up after ${options.resourceSeconds} s without machines: ${reason}`;
        this.#move({ to: "failed", cause: "resource-timeout", reason: waited });
      } else {
        const changed = resources.changed(deadline);
        this.#move({ to: "resource-wait", reason });
        await changed;
      }
    }
    return undefined;
  }

  /** Takes up a run that is already under way, as after a crash of whoever launched it. Says whether there was one. */
  async #join(): Promise<boolean> {
    const { options, resources } = this.#context;
    const { input, name } = this.job;
    const run = await options.host.attach(input);
    if (!run) return false;
    if (this.#options.force || this.#options.restartSeconds) {
      throw new HostError("ALREADY_RUNNING", `${name} is already running; stop it before running it again`);
    }
    const facts = (await readJob(options.host, input).catch(() => undefined))?.facts;
    const { layout } = run;
    if (!this.#move({ to: "pre-start", layout, stations: facts?.stations ?? [], seconds: facts?.seconds }))
      return true;
    this.#warn("it was already running, so that run is followed");
    resources.book(input, { job: name, layout });
    this.#run = run;
    this.#joined = true;
    return true;
  }

  async #execute(cleared: Clearance, signal: AbortSignal): Promise<void> {
    const { host } = this.#context.options;
    const { input } = this.job;
    for (const text of await applyEdits(host, input, cleared.edits)) this.#warn(text);
    if (cleared.makeModel && !(await this.#makeModel(cleared, signal))) return;
    if (this.#options.configTest) return this.#testConfig(signal);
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

  async #makeModel({ job }: Clearance, signal: AbortSignal): Promise<boolean> {
    const name = basename(job.imFile ?? "");
    try {
      await this.#context.options.host.makeModel(job.calcFile ?? "", { signal });
      this.#apply({ kind: "notice", level: "info", text: `made the missing ${name}`, at: Date.now() });
      return true;
    } catch (error) {
      signal.throwIfAborted();
      const to = this.#options.configTest ? "config-failed" : "failed";
      this.#move({
        to,
        cause: "model",
        reason: `${name} is missing and cannot be made: ${messageOf(error)}`,
      });
      return false;
    }
  }

  async #testConfig(signal: AbortSignal): Promise<void> {
    const { result, output } = await this.#context.options.host.checkConfig(this.job.input, { signal });
    signal.throwIfAborted();
    const said = output.map(({ text }) => text.trim()).filter(Boolean);
    const reason = result === "unavailable" ? "checkmpifxcorr is not installed" : said.join(" / ");
    this.#move(
      result === "passed" ? { to: "config-passed" } : { to: "config-failed", cause: "config", reason },
    );
  }

  async #follow(run: Run, cleared: Clearance | undefined): Promise<void> {
    for await (const event of run.events()) this.#apply(event);
    const { state, layout, launchedAt, endedAt } = this.job;
    if (state !== "done" || !cleared || !layout || !launchedAt || !endedAt) return;
    const workload = workloadOf(cleared.job, layout, this.#options.restartSeconds);
    this.#context.pace = learnPace(this.#context.pace, workload, (endedAt - launchedAt) / 1000);
  }

  #warn(text: string): void {
    this.#apply({ kind: "notice", level: "warning", text, at: Date.now() });
  }

  /** Says whether the job is now in that state; it may have been unscheduled or stopped meanwhile. */
  #move(move: JobMove): boolean {
    this.#apply({ kind: "move", at: Date.now(), ...move });
    return this.job.state === move.to;
  }

  #apply(event: JobEvent): void {
    if (isEndState(this.job.state)) return;
    this.job = reduceJob(this.job, event);
    this.#context.publish(this.job, event);
  }
}
