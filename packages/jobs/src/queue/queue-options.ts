import type { Host, SlurmOptions } from "@difx/host/core";
import type { Machines } from "../allocation/cluster.js";
import type { AllocationRules } from "../allocation/rules.js";
import type { PreflightContext } from "../preflight/preflight.js";
import type { Pace } from "./progress.js";

export interface QueueOptions {
  readonly host: Host;
  /** From `findMachines`, say. `JobQueue.setMachines` changes them later. */
  readonly machines: Machines;
  readonly rules?: AllocationRules | undefined;
  /** How many jobs run at once. By default 1. */
  readonly maxJobs?: number | undefined;
  /** A job that has waited this long for machines fails. By default it waits for ever. */
  readonly resourceSeconds?: number | undefined;
  /** Try mpirun on each chosen processor first, and leave out those that fail. */
  readonly probeNodes?: boolean | undefined;
  /** The pace of earlier runs, as `JobQueue.pace` gave it. */
  readonly pace?: Pace | undefined;
  /** The version that jobs must have been made for. By default the host's `DIFX_VERSION`. */
  readonly difxVersion?: string | undefined;
  /** Run jobs through Slurm, which then chooses their nodes: `machines` and `rules` are not used. */
  readonly slurm?: SlurmOptions | undefined;
  readonly veto?: PreflightContext["veto"];
}

/** The options that can be changed while a queue works. */
export type QueueSettings = Omit<QueueOptions, "host" | "machines" | "pace">;
