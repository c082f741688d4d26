import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { SECONDS_PER_DAY } from "@difx/time";
import type { Fault } from "../faults.js";
import type { World } from "../mpi/world.js";
import type { SimulatorSettings } from "../settings.js";
import { INFO, WARNING } from "./alerts.js";
import { type Datastream, openDatastreams, weightOf } from "./datastreams.js";
import { Diagnostics } from "./diagnostics.js";
import type { Job } from "./job.js";
import type { Monitor } from "./monitor.js";
import { monitorFrame } from "./monitor-frame.js";
import { Output } from "./output.js";
import type { Reporter } from "./reporter.js";
import { type Integration, type Schedule, scheduleRun } from "./schedule.js";

/** How long a job's integrations take in all, unless a speed is set. */
const DEFAULT_RUN_SECONDS = 0.5;
/** How far a job gets before a fault that cuts it off. */
const FAULT_AT_FRACTION = 0.3;
/** How much of the integration in hand is written after a clean stop. */
const STOPPED_FRACTION = 0.2;

export interface RunContext {
  readonly job: Job;
  readonly world: World;
  readonly reporter: Reporter;
  readonly settings: SimulatorSettings;
  readonly fault: Fault | undefined;
  readonly restartSeconds: number;
  readonly monitor: Monitor | undefined;
  /** Aborted to ask for a clean stop. */
  readonly stop: AbortController;
}

/** A correlation, from its output files being made to its last integration. */
class Run {
  readonly #context: RunContext;
  readonly #schedule: Schedule;
  readonly #datastreams: readonly Datastream[];
  readonly #output: Output;
  readonly #diagnostics: Diagnostics;

  constructor(context: RunContext, datastreams: readonly Datastream[]) {
    this.#context = context;
    this.#datastreams = datastreams;
    this.#schedule = scheduleRun(context.job, context.restartSeconds);
    this.#output = new Output(context.job, this.#schedule, context.settings.fringes);
    this.#diagnostics = new Diagnostics(context.reporter, datastreams, context.job.input.dataSegments ?? 8);
  }

  async start(): Promise<void> {
    const { job, world, reporter, fault, restartSeconds } = this.#context;
    const { integrations, total } = this.#schedule;
    if (!existsSync(job.input.threadsFile)) {
      reporter.alert(0, WARNING, `Cannot open ${job.input.threadsFile}, so each processor has one thread`);
    }
    for (let rank = this.#datastreams.length + 1; rank < world.hosts.length; rank++) {
      reporter.alert(rank, WARNING, "This simulated processor uses no high performance math library");
    }
    if (restartSeconds === 0 && existsSync(job.input.outputFile)) {
      reporter.alert(0, WARNING, `${job.input.outputFile} exists already, though this is not a restart`);
    }
    if (fault === "existing-output") throw this.#output.existsError();
    await this.#output.create();
    if (integrations.length < total) {
      reporter.alert(
        0,
        INFO,
        `The simulator writes ${integrations.length} of this job's ${total} integrations`,
      );
    }
    for (const { rank, alerts } of this.#datastreams) {
      for (const { severity, text } of alerts) reporter.alert(rank, severity, text);
    }
    await reporter.flush();
    if (fault === "no-data-file-key") await world.hang();
  }

  /** @returns The job's last state. */
  async correlate(): Promise<"Done" | "Terminated"> {
    const { reporter, settings, fault, stop } = this.#context;
    const { integrations } = this.#schedule;
    const speed = settings.speed ?? (integrations.at(-1)?.progress ?? 1) / DEFAULT_RUN_SECONDS;
    const began = performance.now();
    for (const [place, integration] of integrations.entries()) {
      if (place === Math.round(FAULT_AT_FRACTION * integrations.length)) await this.#strike();
      await this.#workUntil(began + (1000 * integration.progress) / speed, integration);
      const stopped = stop.signal.aborted;
      const last = stopped || place === integrations.length - 1;
      if (last && fault === "lose-last-datagrams") reporter.losing = true;
      if (stopped) reporter.alert(0, WARNING, "The manager caught a signal, and is stopping the job");
      // As in DiFX, these two come before the last Running.
      if (last) reporter.status(stopped ? "Terminating" : "Ending");
      this.#finish(integration, stopped ? STOPPED_FRACTION : 1, last);
      await reporter.flush();
      if (stopped) return "Terminated";
    }
    return "Done";
  }

  /** Brings about a fault that comes in mid-run, by the same means as if it came from outside. */
  async #strike(): Promise<void> {
    const { world, fault, stop } = this.#context;
    if (fault === "sigint-manager" || fault === "stop-message") stop.abort();
    else if (fault === "rank-frozen") world.signal(2, "SIGSTOP");
    else if (fault === "rank-killed") world.signal(world.hosts.length - 1, "SIGKILL");
    else if (fault === "sigterm" || fault === "sigint" || fault === "mpirun-killed") {
      world.signal(
        "mpirun",
        ({ sigterm: "SIGTERM", sigint: "SIGINT", "mpirun-killed": "SIGKILL" } as const)[fault],
      );
      await world.hang();
    }
  }

  /** Passes the time that an integration takes. Nothing is said, or written, unless every rank is running. */
  async #workUntil(due: number, integration: Integration): Promise<void> {
    const { world, stop } = this.#context;
    for (;;) {
      const wait = Math.min(due, this.#diagnostics.due) - performance.now();
      // A stop cuts the wait short, which is all that its rejection means.
      if (wait > 0) await sleep(Math.ceil(wait), undefined, { signal: stop.signal }).catch(() => {});
      await world.barrier();
      this.#diagnostics.sendIfDue(integration);
      if (stop.signal.aborted || performance.now() >= due) return;
    }
  }

  #finish(integration: Integration, fraction: number, last: boolean): void {
    const { job, reporter, fault, monitor } = this.#context;
    // DiFX sends times with seven decimals, and weights with three.
    const mjdAt = (seconds: number): number =>
      Number((job.input.startMjd + seconds / SECONDS_PER_DAY).toFixed(7));
    const weights = this.#datastreams.map((datastream) => fraction * weightOf(datastream, integration));
    const written = fault === "no-output" ? [] : this.#output.write(integration, weights);
    // DiFX ends its monitor before the last integration has gone.
    if (!last && monitor?.wants(integration.index))
      monitor.send(monitorFrame(job, integration, written, weights));
    reporter.status("Running", "", {
      visibilityMjd: mjdAt(integration.from + integration.seconds / 2),
      jobStartMjd: mjdAt(Math.floor(this.#schedule.from)),
      jobStopMjd: mjdAt(this.#schedule.to),
      weights: weights.map((weight, datastream) => ({ datastream, weight: Number(weight.toFixed(3)) })),
    });
  }
}

/** @throws what the real manager would abort for. */
export async function correlate(context: RunContext): Promise<"Done" | "Terminated"> {
  const { job, world, settings, fault } = context;
  const run = new Run(context, await openDatastreams(job, world.hosts, settings.assumeData ?? false, fault));
  await run.start();
  return run.correlate();
}
