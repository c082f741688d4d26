import type { SchedulerSettings } from "./groups/scheduler.js";
import type { SlurmSettings } from "./groups/slurm.js";

/** Every setting, by group. `SETTINGS` describes each. One that has no default is left out until it is set. */
export interface Settings {
  readonly difx: {
    readonly version?: string | undefined;
    readonly executeScript?: string | undefined;
    readonly base?: string | undefined;
    readonly calcProgram?: string | undefined;
  };
  readonly server: {
    readonly use: boolean;
    readonly host: string;
    readonly port?: number | undefined;
    readonly tokenFile?: string | undefined;
    readonly remoteDir?: string | undefined;
    readonly timeoutSeconds: number;
    readonly reconnectSeconds: number;
  };
  readonly messages: { readonly group: string; readonly port: number };
  /** Options of `findMachines` in `@difx/jobs`. */
  readonly machines: {
    readonly clusterFile?: string | undefined;
    readonly head?: string | undefined;
    readonly listenSeconds?: number | undefined;
  };
  /** The `AllocationRules` of `@difx/jobs`. */
  readonly allocation: {
    readonly headProcesses: boolean;
    readonly pathNodes: readonly { readonly path: string; readonly node: string }[];
    readonly chooseByModule: boolean;
    readonly sourceNodes?: readonly string[] | undefined;
    readonly uniqueSources: boolean;
    readonly shareSourcesBetweenJobs: boolean;
    readonly threadsPerSource: number;
    readonly sourcesProcess: boolean;
    readonly nodes?: number | undefined;
    readonly threads?: number | undefined;
    readonly minThreads: number;
    readonly maxThreads?: number | undefined;
    readonly perBaseline: boolean;
    readonly processorNodes?: readonly string[] | undefined;
    readonly processorPatterns?: readonly string[] | undefined;
    readonly yieldToOthers: boolean;
    readonly busyPercent?: number | undefined;
  };
  /** `JobOptions` of `@difx/jobs`. */
  readonly job: {
    readonly machines: "auto" | "keep" | "choose";
    readonly ignoreConfigCheck: boolean;
    readonly silenceSeconds: number;
    readonly skipMissingStations: boolean;
    readonly monitor?: { readonly host: string; readonly port: number } | undefined;
    readonly afterSuccess?: readonly string[] | undefined;
  };
  /** `QueueOptions` of `@difx/jobs`. */
  readonly queue: {
    readonly maxJobs: number;
    readonly resourceSeconds?: number | undefined;
    readonly probeNodes: boolean;
  };
  readonly scheduler: SchedulerSettings;
  readonly slurm: SlurmSettings;
  /** The settings of `ClusterState` in `@difx/cluster`. */
  readonly cluster: {
    readonly warningSeconds: number;
    readonly errorSeconds: number;
    readonly mark5Patterns: string;
    readonly mark6Patterns: string;
    readonly ignored: readonly string[];
    readonly added: readonly {
      readonly name: string;
      readonly kind?: "processor" | "mark5" | "mark6" | undefined;
      readonly cores?: number | undefined;
      readonly modules?: readonly string[] | undefined;
    }[];
    readonly smartLimits: Readonly<
      Record<string, { readonly warning?: number | undefined; readonly error?: number | undefined }>
    >;
  };
  /** Presets for an experiment draft of `@difx/jobs`, and for its stations. */
  readonly experiment: {
    readonly workingDirectory?: string | undefined;
    readonly singleScan: boolean;
    readonly dropFlagged: boolean;
    readonly excise: boolean;
    readonly sanityCheck: boolean;
    readonly phaseCalInt?: number | undefined;
    readonly toneSelection?: "smart" | "vex" | "none" | "all" | "ends" | "most" | undefined;
    readonly antennaDefaults: readonly {
      readonly station: string;
      readonly kind: "files" | "module" | "network";
      readonly path: string;
      readonly isFileList?: boolean | undefined;
    }[];
  };
  /** Parameters of a new .v2d, by their names there. */
  readonly tuning: {
    readonly tInt?: number | undefined;
    readonly specRes?: number | undefined;
    readonly FFTSpecRes?: number | undefined;
    readonly doPolar?: boolean | undefined;
    readonly subintNS?: number | undefined;
    readonly strideLength?: number | undefined;
    readonly xmacLength?: number | undefined;
    readonly numBufferedFFTs?: number | undefined;
  };
  /** Options of `EopTables` in `@difx/jobs`, where `taiUtc` takes the place of `leapSeconds`. */
  readonly tables: {
    readonly eop?: readonly string[] | undefined;
    readonly leapSeconds?: readonly string[] | undefined;
    readonly taiUtc?: number | undefined;
    readonly offline: boolean;
    readonly timeoutSeconds: number;
    readonly updateSeconds?: number | undefined;
  };
  readonly database: {
    readonly use: boolean;
    readonly system: "mysql" | "postgresql";
    readonly host: string;
    readonly port?: number | undefined;
    readonly user: string;
    /** `resolveSettings` makes it non-enumerable, so that logging or copying the group leaves it out. */
    readonly password?: string | undefined;
    readonly name: string;
    readonly updateSeconds?: number | undefined;
  };
  readonly site: {
    readonly title: string;
    readonly manualUrl?: string | undefined;
    readonly usersGroupUrl: string;
    readonly wikiUrl: string;
    readonly sourceUrl: string;
  };
}

/** `group.name`, such as `queue.maxJobs`. */
export type SettingPath = {
  [Group in keyof Settings]: `${Group}.${keyof Settings[Group] & string}`;
}[keyof Settings];

/** New values by path. `undefined` puts a setting back to its default. */
export type SettingValues = { readonly [Path in SettingPath]?: unknown };

export type Environment = Readonly<Record<string, string | undefined>>;
