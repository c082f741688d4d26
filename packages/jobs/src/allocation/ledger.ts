import type { Layout } from "@difx/host/core";
import { compareNames } from "@difx/text";
import type { AllocationNode, Machines } from "./cluster.js";
import type { AllocationRules } from "./rules.js";

/** The nodes and threads that a running job holds. */
export interface Booking {
  readonly job: string;
  readonly layout: Layout;
}

function add(counts: Map<string, number>, node: string, amount: number): void {
  counts.set(node, (counts.get(node) ?? 0) + amount);
}

function jobsOn({ activeJob, otherJobs = [] }: AllocationNode): readonly string[] {
  return activeJob === undefined ? otherJobs : [...otherJobs, activeJob];
}

/** What is taken on each node, by running jobs and by the job being placed. */
export class Ledger {
  /** The nodes that are not ignored, in name order. */
  readonly nodes: readonly AllocationNode[];
  /** Streams read, by other jobs and by this one. */
  readonly otherSources = new Map<string, number>();
  readonly ownSources = new Map<string, number>();
  /** Processing threads of other jobs. */
  readonly processing = new Map<string, number>();
  /** The Mark5 units that play a module for this job, and for which station. */
  readonly playing = new Map<string, string>();
  readonly #ownJobs: ReadonlySet<string>;

  constructor(
    readonly machines: Machines,
    readonly rules: AllocationRules,
    bookings: readonly Booking[],
    /** Whether to picture the cluster with nothing else going on. */
    readonly idle: boolean,
    ownJobs: ReadonlySet<string>,
  ) {
    this.nodes = machines.nodes.filter((node) => !node.ignored).sort((a, b) => compareNames(a.name, b.name));
    this.#ownJobs = ownJobs;
    for (const { layout } of idle ? [] : bookings) {
      for (const node of layout.datastreams) add(this.otherSources, node, 1);
      for (const { node, threads } of layout.processors) add(this.processing, node, threads);
    }
  }

  takeSource(node: string): void {
    add(this.ownSources, node, 1);
  }

  streamsOn(node: string): number {
    return (this.otherSources.get(node) ?? 0) + (this.ownSources.get(node) ?? 0);
  }

  /** One core is kept for the rank's own thread, and one more on the head node for the manager. */
  freeThreads({ name, cores }: AllocationNode): number {
    const reserved =
      this.streamsOn(name) * (this.rules.threadsPerSource ?? 1) + (this.processing.get(name) ?? 0);
    return cores - 1 - reserved - (name === this.machines.head ? 1 : 0);
  }

  /** Whether the node may be given a role other than the one that its data or module ties it to. */
  isOpen(node: AllocationNode): boolean {
    if (node.name === this.machines.head && !this.rules.headProcesses) return false;
    const foreign = !this.idle && jobsOn(node).some((job) => !this.#ownJobs.has(job));
    return !(foreign && (this.rules.yieldToOthers ?? true));
  }

  /** Whether what a node reports comes from jobs of ours alone, for which the bookings are the better witness. */
  worksOnlyForUs(node: AllocationNode): boolean {
    return node.activeJob !== undefined && jobsOn(node).every((job) => this.#ownJobs.has(job));
  }
}
