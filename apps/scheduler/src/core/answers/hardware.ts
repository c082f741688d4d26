import type {
  Liveness,
  LoadHistory,
  ModuleLocation,
  NodeAlert,
  NodeKind,
  NodeState,
} from "@difx/cluster/core";
import type { CommandEffect, DirectoryScan, SmartLevel, SmartTable } from "@difx/mark5";
import type { SettingPath } from "@difx/settings/core";
import type { Diagnostic } from "@difx/text";

export interface NodeAnswer {
  readonly node: NodeState;
  readonly history: LoadHistory;
  /** Oldest first. */
  readonly alerts: readonly NodeAlert[];
}

/** A node's latest loads in whole percent, oldest first. `at` is the time of the last. */
export interface LoadTrail {
  readonly name: string;
  readonly at: number;
  readonly cpu: readonly number[];
  readonly memory: readonly number[];
}

export interface CommandAnswer {
  readonly command: string;
  readonly effect: CommandEffect;
  readonly nodes: readonly string[];
}

/** A module, and the unit that last said it holds it. */
export interface ModuleAnswer extends Omit<ModuleLocation, "node"> {
  readonly node: string;
  readonly kind: NodeKind;
  readonly liveness: Liveness;
  /** That of its worst drive; absent until its drives have reported. */
  readonly health?: SmartLevel | undefined;
}

export interface SmartAnswer extends SmartTable {
  readonly module: string;
  readonly node: string;
  /** When the unit last read the drives. */
  readonly mjd: number;
}

export interface DirectoryAnswer {
  readonly module: string;
  /** Absent if no unit holds the module, and the host's own `MARK5_DIR_PATH` was used. */
  readonly node?: string | undefined;
  readonly path: string;
  /** Absent if there is no such file. Give it back when removing entries, which is refused if the file has changed. */
  readonly version?: string | undefined;
  readonly scans: readonly DirectoryScan[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The `progress` of generating a directory, in scans, and of a copy, in bytes. */
export interface ModuleProgress {
  readonly scan: number;
  readonly done: number;
  readonly total: number;
}

export interface RemovalAnswer {
  readonly files: readonly {
    readonly path: string;
    readonly backup: string;
    readonly removed: number;
    readonly left: number;
  }[];
}

/** Values are as they may be shown, and absent where a setting has none. */
export interface SettingChange {
  readonly path: SettingPath;
  readonly from?: unknown;
  readonly to?: unknown;
}

/** What a settings file or a guiSettings.xml changes. */
export interface ImportAnswer {
  readonly format: "settings" | "guiSettings";
  readonly changes: readonly SettingChange[];
  /** Settings that differ, but cannot be changed through the API. */
  readonly refused: readonly (SettingChange & { readonly reason: string })[];
  /** Parts of the file that give no setting. */
  readonly leftOut: readonly { readonly element: string; readonly reason: string }[];
}
