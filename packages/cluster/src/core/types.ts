import type { DriveSmart, SmartLevel } from "@difx/mark5";
import type { DriveStatsMessage, Mark5VersionMessage, Playback } from "@difx/messages";

// All of these are plain data that survive JSON. Times are milliseconds, on the clock that the caller passes in.

export type NodeKind = "processor" | "mark5" | "mark6";

/**
 * `late` is past the warning age, and `silent` past the error age. `unmonitored` is a node that was added by hand or
 * is in the cluster file, and has never reported a load: its silence means nothing.
 */
export type Liveness = "live" | "late" | "silent" | "unmonitored";

/** One load report. */
export interface NodeLoad {
  readonly at: number;
  /** The one-minute load average. */
  readonly cpuLoad: number;
  /** 100 × `cpuLoad` / cores, which can pass 100. Absent if the cores are unknown. */
  readonly cpuPercent?: number | undefined;
  /** KiB. */
  readonly totalMemory: number;
  readonly usedMemory: number;
  readonly memoryPercent: number;
  /** Bytes per second × 8 / 2^20. */
  readonly receiveMbps: number;
  readonly transmitMbps: number;
}

/** A node's past loads as columns, oldest first, which is how plots take them. */
export interface LoadHistory {
  readonly at: readonly number[];
  readonly cpuPercent: readonly (number | null)[];
  readonly memoryPercent: readonly number[];
  readonly receiveMbps: readonly number[];
  readonly transmitMbps: readonly number[];
}

export interface NodeAlert {
  readonly at: number;
  /** 0 fatal, 1 severe, 2 error, 3 warning, 4 info. */
  readonly severity: number;
  /** The job or program that sent it. */
  readonly identifier: string;
  readonly text: string;
}

/** The latest measurements of one rank of a running job. */
export interface RankDiagnostics {
  readonly job: string;
  readonly rank: number;
  readonly bytesConsumed?: number | undefined;
  readonly bytesPerSecond?: number | undefined;
  readonly bufferElements?: number | undefined;
  readonly bufferStart?: number | undefined;
  readonly bufferActive?: number | undefined;
  readonly processingMicroseconds?: number | undefined;
  readonly subintsLost?: number | undefined;
  readonly memoryBytes?: number | undefined;
}

/** A bank of a Mark5 unit, or a slot of a Mark6 unit. */
export interface ModuleSlot {
  /** `A` or `B`, or a Mark6 slot's number from `1`. */
  readonly slot: string;
  /** Absent when it is empty. */
  readonly module?: string | undefined;
  /** When this was last reported; absent for a module that was entered by hand. */
  readonly at?: number | undefined;
  /** Mark6: the modules that were recorded together, this one included. */
  readonly group?: readonly string[] | undefined;
  readonly disks?: number | undefined;
  readonly missingDisks?: number | undefined;
  /** Mark6: what the unit says of the slot. */
  readonly remark?: string | undefined;
}

/**
 * What a recorder is doing. While mk5dir runs, the state is `GetDirectory` and it has read `scanNumber` of `position`
 * scans.
 */
export interface UnitActivity extends Omit<Playback, "state"> {
  readonly at: number;
  readonly statusWord?: number | undefined;
  readonly activeBank?: string | undefined;
  readonly activeModule?: string | undefined;
}

/** What a node's own messages have said. */
export interface NodeReport {
  /** `mark5` or `mark6`, once it has sent the status of one. */
  readonly kind?: NodeKind | undefined;
  readonly heardAt?: number | undefined;
  readonly cores?: number | undefined;
  readonly load?: NodeLoad | undefined;
  /** A recorder's, such as `Idle` or `Play`. Any node can be `Rebooting` or `PowerOff`. */
  readonly state?: string | undefined;
  readonly stateSince?: number | undefined;
  readonly slots: readonly ModuleSlot[];
  readonly activity?: UnitActivity | undefined;
  readonly versions?: Omit<Mark5VersionMessage, "kind" | "header"> | undefined;
  readonly diagnostics: readonly RankDiagnostics[];
  /** How many alerts it has sent, of any that are shown. When this changes, so has `ClusterState.alerts`. */
  readonly alertCount: number;
}

/** What the cluster file says of a node. */
export interface NodeListing {
  readonly enabled: boolean;
  readonly head: boolean;
  readonly threads: number;
  readonly dataPaths: readonly string[];
  /** Whether it can receive network streams. */
  readonly network: boolean;
}

/** All that is known of one node. A change makes a new object. */
export interface NodeState extends NodeReport {
  /** As it reports itself, which is the name that commands must go to; until then, as it is listed. */
  readonly name: string;
  /** The name to give to MPI: the cluster file's or the operator's, if it has one. */
  readonly hostName: string;
  readonly kind: NodeKind;
  readonly kindFrom: "message" | "listing" | "pattern" | "default";
  readonly liveness: Liveness;
  /** The running jobs that have a rank on it, the newest last. */
  readonly jobs: readonly string[];
  /** Whether the operator has set it aside. */
  readonly ignored: boolean;
  /** Whether it was added by hand. */
  readonly added: boolean;
  readonly listing?: NodeListing | undefined;
}

/** Where a module is. */
export interface ModuleLocation extends ModuleSlot {
  readonly module: string;
  readonly node: NodeState;
  /** Mark6: the members of its group that are not in this unit. */
  readonly missingPartners: readonly string[];
}

/** What has been reported of a module's drives. It stays with the module when that moves to another unit. */
export interface ModuleHealth {
  readonly module: string;
  /** The node that last reported on it, and when. */
  readonly node: string;
  readonly at: number;
  /** The latest of each drive, in slot order, for `smartTable`. `mjd` is when the unit read them. */
  readonly smart: readonly (DriveSmart & { readonly mjd: number; readonly at: number })[];
  /** The worst of those values, by the limits in the settings. */
  readonly level: SmartLevel;
  /** The latest of each drive and kind of work, for `judgeDriveStats`. */
  readonly driveStats: readonly Omit<DriveStatsMessage, "kind" | "header" | "vsn">[];
}
