import type { Envelope } from "./header.js";

/** A node's load, which mk5daemon sends every 10 s. */
export interface LoadMessage extends Envelope<"load"> {
  /** The one-minute load average. */
  readonly cpuLoad: number;
  /** KiB. */
  readonly totalMemory: number;
  /** KiB, without buffers and cache. */
  readonly usedMemory: number;
  /** Bytes per second. */
  readonly netRxRate: number;
  /** Bytes per second. */
  readonly netTxRate: number;
  /** 0 from daemons too old to send it. */
  readonly cores: number;
}

/** What a Mark5 or Mark6 unit is doing. */
export interface Playback {
  /** The .input file, when the sender is a job. */
  readonly input?: string | undefined;
  /** Such as `Idle` or `Play`. */
  readonly state: string;
  readonly scanNumber: number;
  readonly scanName: string;
  /** Bytes from the start of the module. */
  readonly position: number;
  /** Mbit/s. */
  readonly playRate: number;
  readonly dataMjd: number;
}

/** The modules in a Mark5 unit. An empty bank's VSN is `none` or empty. */
export interface Mark5StatusMessage extends Envelope<"mark5Status">, Playback {
  readonly bankAVsn: string;
  readonly bankBVsn: string;
  readonly statusWord: number;
  /** `A`, `B` or empty. */
  readonly activeBank: string;
}

/** The I/O board on a StreamStor card. */
export interface DaughterBoard {
  readonly pcbVersion: string;
  readonly pcbType: string;
  readonly pcbSubType: string;
  readonly fpgaConfig: string;
  readonly fpgaConfigVersion: string;
  readonly serialNumber: number;
  readonly channels: number;
}

/** The versions of a Mark5 unit's StreamStor card. */
export interface Mark5VersionMessage extends Envelope<"mark5Version"> {
  readonly apiVersion: string;
  readonly apiDate: string;
  readonly firmwareVersion: string;
  readonly firmwareDate: string;
  readonly monitorVersion: string;
  readonly crossbarVersion: string;
  readonly ataVersion: string;
  readonly ultraAtaVersion: string;
  readonly driverVersion: string;
  readonly boardType: string;
  readonly serialNumber: number;
  readonly daughterBoard?: DaughterBoard | undefined;
}

/** The module in one slot of a Mark6 unit. An empty slot's MSN is `none`. */
export interface Mark6Slot {
  readonly msn: string;
  readonly group: string;
  readonly disks: number;
  readonly missingDisks: number;
}

/** The modules in a Mark6 unit. */
export interface Mark6StatusMessage extends Envelope<"mark6Status">, Playback {
  /** Slots 1 to 4. */
  readonly slots: readonly Mark6Slot[];
}

/** One slot of a Mark6 unit. */
export interface Mark6SlotStatusMessage extends Envelope<"mark6SlotStatus">, Mark6Slot {
  readonly input?: string | undefined;
  readonly slot: number;
  /** A name such as `Idle`, as in other messages, though a number is sent. One with no name stays in digits. */
  readonly state: string;
  readonly text: string;
}

/** The module that a Mark6 unit is reading. */
export interface Mark6ActivityMessage extends Envelope<"mark6Activity">, Playback {
  readonly activeVsn: string;
  readonly statusWord: number;
}

/** The S.M.A.R.T. values of one disk in a module. */
export interface SmartMessage extends Envelope<"smart"> {
  readonly mjd: number;
  readonly vsn: string;
  readonly slot: number;
  readonly values: readonly { readonly id: number; readonly value: number }[];
}

/** How quickly one disk of a module answered. */
export interface DriveStatsMessage extends Envelope<"driveStats"> {
  readonly serialNumber: string;
  readonly modelNumber: string;
  readonly sizeGb: number;
  readonly vsn: string;
  readonly slot: number;
  readonly startMjd: number;
  readonly stopMjd: number;
  /** `condition`, `condition_read`, `condition_write`, `read`, `write`, `unknown` or `test`. */
  readonly statsType: string;
  readonly startByte?: number | undefined;
  /** Eight counts of operations, from the quickest to the slowest. */
  readonly bins: readonly number[];
}

/** A VSI-S command for a Mark5 unit. */
export interface VsisMessage extends Envelope<"vsis"> {
  readonly text: string;
}
