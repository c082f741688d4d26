import type { EopDay } from "@difx/eop";
import type { Source, TextInput } from "@difx/text";
import type { VexVector } from "@difx/vex";
import type { Tuning } from "./tuning.js";

/** A schedule or a template as it was loaded, with its path or address. */
export interface LoadedText {
  readonly file: string;
  readonly content: TextInput;
}

/** Where a stream's data come from. Paths are absolute. */
export type StreamSource =
  | { readonly kind: "module"; readonly vsn?: string | undefined }
  | {
      readonly kind: "files";
      readonly files: readonly string[];
      /** Finds each file's times and writes a file list, where the format allows. Otherwise every job names them all. */
      readonly generateList?: boolean | undefined;
      readonly mark6?: boolean | undefined;
    }
  | { readonly kind: "filelist"; readonly path: string; readonly mark6?: boolean | undefined }
  | {
      readonly kind: "network";
      readonly port?: string | undefined;
      /** For TCP, in kB. At most one of this and `udpMtu`. */
      readonly windowSize?: number | undefined;
      readonly udpMtu?: number | undefined;
    }
  /** `schedule` is the modules in the schedule's `$TAPELOG_OBS`; `none` is a stream that was not recorded. */
  | { readonly kind: "fake" | "schedule" | "none" | "sharedmemory" };

export interface StreamDraft {
  readonly source?: StreamSource | undefined;
  /** In place of the schedule's, such as `Mark5B` or `INTERLACEDVDIF/0:1/5032/2`. */
  readonly format?: string | undefined;
  /** The node that reads it. */
  readonly machine?: string | undefined;
  /** The template's DATASTREAM section, whose other parameters it keeps. */
  readonly section?: string | undefined;
}

/** A station's settings. Whether it is used is a matter of the draft's `choices`. */
export interface StationDraft {
  /** As the schedule spells it. */
  readonly code: string;
  readonly streams: readonly StreamDraft[];
  /** In MHz. */
  readonly phaseCalInt?: number | undefined;
  readonly toneSelection?: string | undefined;
  /** In µs. */
  readonly deltaClock?: number | undefined;
  /** In metres; `undefined` for the schedule's. */
  readonly position?: VexVector | undefined;
}

/**
 * One action of the operator's, on the scans that meet all its conditions. With `stations` it turns those on or off
 * in these scans, and without, the scans themselves. The times take in every scan that reaches between them.
 */
export interface Choice {
  readonly use: boolean;
  readonly stations?: readonly string[] | undefined;
  /** Names, or ranges such as `No0003..No0010`. */
  readonly scans?: readonly string[] | undefined;
  readonly sources?: readonly string[] | undefined;
  readonly fromMjd?: number | undefined;
  readonly toMjd?: number | undefined;
}

/** A parameter that has no control of its own: a global, one of the setup, or one of a station (`*` for all). */
export interface ExtraParameter {
  readonly key: string;
  readonly value: string;
  readonly station?: string | undefined;
}

export type EopOrigin = "downloaded" | "template" | "schedule";

/** What a database holds of an experiment. Planning only hands it on. */
export interface ExperimentRecord {
  readonly inDatabase: boolean;
  readonly status: string;
  readonly number?: number | undefined;
  readonly id?: number | undefined;
  /** Milliseconds since 1970. */
  readonly created?: number | undefined;
}

/** All that an editor holds of an experiment and its next pass. It is plain data, and changes nothing by itself. */
export interface ExperimentDraft {
  readonly name: string;
  readonly workingDirectory: string;
  /** Until these are set, each follows from the name. */
  readonly directory?: string | undefined;
  readonly vexName?: string | undefined;
  readonly v2dName?: string | undefined;
  /** `undefined` puts the files in the experiment's own directory. The usual types are `production`, `clock` and `test`. */
  readonly pass: { readonly type: string; readonly name?: string | undefined } | undefined;
  readonly record: ExperimentRecord;
  /** Where it was read from. If `directory` now differs, applying moves it. */
  readonly origin?: { readonly directory: string; readonly v2d?: string | undefined } | undefined;

  readonly schedule: Source;
  readonly template?: Source | undefined;
  readonly tuning: Tuning;
  readonly extras: readonly ExtraParameter[];
  readonly stations: readonly StationDraft[];
  /** In the order in which they were made. Where they conflict, the latest wins. */
  readonly choices: readonly Choice[];
  /** Drops the station lines that end in `-1`. */
  readonly dropFlagged: boolean;
  /** Deletes what is dropped from the copy of the schedule, in place of commenting it out. */
  readonly excise: boolean;
  readonly singleScan: boolean;
  readonly jobSeries?: string | undefined;
  readonly startSeries: number;
  /** The five days around `DraftView.middleMjd`, from a table. */
  readonly downloadedEop?: readonly EopDay[] | undefined;
  /** By default the best set that is available. */
  readonly eopOrigin?: EopOrigin | undefined;
  readonly sanityCheck: boolean;
  /** The operator's own text of the .v2d. It is written as it is, and any other edit discards it. */
  readonly v2dText?: string | undefined;
}
