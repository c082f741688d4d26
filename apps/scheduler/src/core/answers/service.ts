import type { HostInfo } from "@difx/host/core";
import type { DifxMessage } from "@difx/messages";
import type { Origin, SettingInfo } from "@difx/settings/core";

export type Role = "operator" | "read-only";

export interface SessionAnswer {
  readonly role: Role;
}

export type HostAnswer = HostInfo;

export interface TextFileAnswer {
  readonly path: string;
  readonly text: string;
  /** Give it back when saving, and the save is refused if the file has changed meanwhile. */
  readonly version: string;
}

export interface SettingAnswer extends SettingInfo {
  /** `(hidden)` for a secret that is set. */
  readonly value: unknown;
  readonly origin: Origin;
  /** Why it cannot be changed through the API; absent if it can. */
  readonly locked?: string | undefined;
}

export interface SettingsAnswer {
  readonly file: string;
  /** The next change makes the file, if it is not there. */
  readonly exists: boolean;
  /** Why it could not be read when that was last tried. The settings are then as they were before. */
  readonly problem?: string | undefined;
  readonly settings: readonly SettingAnswer[];
  readonly warnings: readonly string[];
}

/** One datagram, as it came and as it reads. */
export interface HeardMessage {
  readonly id: number;
  readonly at: number;
  readonly bytes: number;
  readonly xml: string;
  readonly message?: DifxMessage | undefined;
  /** Why it cannot be read. */
  readonly problem?: string | undefined;
}

/** When each of the kept messages was heard and how long it was, oldest first. */
export interface MessageSizes {
  readonly at: readonly number[];
  readonly bytes: readonly number[];
  /** Whether earlier ones have been dropped. */
  readonly isPartial: boolean;
}

export interface TableAnswer {
  readonly sources: readonly string[];
  /** Absent until one has been read. */
  readonly read?: { readonly source: string; readonly at: number; readonly cached: boolean } | undefined;
}

export interface TablesAnswer {
  readonly eop: TableAnswer;
  readonly leapSeconds: TableAnswer;
  /** Why sources failed at the last update. */
  readonly failures: readonly string[];
}
