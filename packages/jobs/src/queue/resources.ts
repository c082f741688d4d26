import type { Job, Layout } from "@difx/host/core";
import { type Allocation, allocate } from "../allocation/allocate.js";
import type { Machines } from "../allocation/cluster.js";
import type { Booking } from "../allocation/ledger.js";
import { type AllocationRules, followSlurm } from "../allocation/rules.js";
import type { StreamNeed } from "../allocation/sources.js";
import type { PreflightContext } from "../preflight/preflight.js";
import type { QueueOptions } from "./queue-options.js";

/** How long the result of trying mpirun on a node is believed. */
const PROBE_LIFETIME_MS = 300_000;
/** Nodes go on reporting a job for a while after its end. */
const REMEMBERED_JOBS = 100;

/** A queue's machines, and who holds what on them. */
export class Resources {
  machines: Machines;
  options: QueueOptions;
  readonly #bookings = new Map<string, Booking>();
  readonly #probes = new Map<string, { readonly at: number; readonly ok: boolean }>();
  #recentJobs: string[] = [];
  #wake: (() => void) | undefined;

  constructor(options: QueueOptions) {
    this.options = options;
    this.machines = options.machines;
  }

  async context(): Promise<PreflightContext> {
    const { host, veto, rules, maxJobs, slurm } = this.options;
    const { name, environment } = await host.describe();
    const { difxVersion = environment.DIFX_VERSION } = this.options;
    const stated: AllocationRules = { jobsPerMachine: maxJobs, ...rules };
    const { machines } = this;
    return {
      files: host,
      hostName: name,
      difxVersion,
      machines,
      rules: followSlurm(stated, environment, machines),
      veto,
      slurm,
    };
  }

  /** What the job could have now. Book it before asking for another. */
  allocate({ definition }: Job, streams: readonly StreamNeed[], rules: AllocationRules): Allocation {
    const failed = [...this.#probes].filter(([node, { ok }]) => !ok && !this.#needsProbe(node));
    return allocate({
      streams,
      baselines: definition.activeBaselines,
      machines: this.machines,
      rules,
      bookings: [...this.#bookings.values()],
      ownJobs: new Set(this.#recentJobs),
      unreachable: new Set(failed.map(([node]) => node)),
    });
  }

  /** Tries the layout's processors, if that is asked for. Returns those that have just been found not to respond. */
  async probe(layout: Layout): Promise<string[]> {
    const nodes = layout.processors.map(({ node }) => node);
    const untried = this.options.probeNodes ? nodes.filter((node) => this.#needsProbe(node)) : [];
    const results = await Promise.all(untried.map((node) => this.options.host.probeNode(node)));
    for (const [index, node] of untried.entries())
      this.#probes.set(node, { at: Date.now(), ok: results[index] === true });
    return untried.filter((_, index) => !results[index]);
  }

  book(input: string, booking: Booking): void {
    this.#bookings.set(input, booking);
    this.#recentJobs = [...this.#recentJobs.slice(1 - REMEMBERED_JOBS), booking.job];
  }

  release(input: string): void {
    if (this.#bookings.delete(input)) this.notify();
  }

  /** Tells the job that waits for machines to look again. */
  notify(): void {
    this.#wake?.();
  }

  /** Resolves on the next `notify`, or at `deadline`. Only the job at the head of the schedule ever waits. */
  changed(deadline: number | undefined): Promise<void> {
    return new Promise((resolve) => {
      const wait = deadline === undefined ? undefined : Math.min(deadline - Date.now(), 2 ** 31 - 1);
      const timer = wait === undefined ? undefined : setTimeout(resolve, wait);
      this.#wake = (): void => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  #needsProbe(node: string): boolean {
    return Date.now() - (this.#probes.get(node)?.at ?? 0) > PROBE_LIFETIME_MS;
  }
}
