import type { Location, ReadOptions } from "@difx/text";
import type { V2dDiagnostic } from "../check/findings.js";
import type { V2dScope, V2dValues } from "../parameters/table.js";

/** Where each value was set: one place for each item of a list, and `undefined` for a default. */
export type V2dPlaces<Scope extends V2dScope> = {
  readonly [Name in keyof V2dValues<Scope>]: V2dValues<Scope>[Name] extends readonly unknown[]
    ? readonly Location[]
    : Location | undefined;
};

/** The parameters of the globals or of one section, by their main names, with the defaults filled in. */
export interface V2dSettings<Scope extends V2dScope> {
  readonly values: V2dValues<Scope>;
  readonly places: V2dPlaces<Scope>;
}

export interface V2dSection<Scope extends V2dScope> extends V2dSettings<Scope> {
  /** As vex2difx has it: upper case for an ANTENNA, and `default` for a nameless OUTPUTBAND. */
  readonly name: string;
  /** The place of the section's type. */
  readonly at: Location;
}

export interface V2dEop extends V2dSection<"EOP"> {
  readonly mjd: number;
}

/** A path or name, and where it was given. */
export interface V2dReference {
  readonly value: string;
  readonly at: Location;
}

/** `unspecified` leaves the choice to the modules in the schedule. */
export type V2dDataSource =
  | { readonly kind: "unspecified" | "none" | "fake" | "sharedmemory" }
  | {
      readonly kind: "file" | "mark6";
      readonly files: readonly V2dReference[];
      readonly filelists: readonly V2dReference[];
    }
  | { readonly kind: "module"; readonly vsn: V2dReference | undefined }
  | {
      readonly kind: "network";
      readonly port: string | undefined;
      /** For TCP. At most one of this and `udpMtu` is set. */
      readonly windowSize: number | undefined;
      readonly udpMtu: number | undefined;
    };

/** A datastream as it is correlated: what its antenna says, merged with its own section if it has one. */
export interface V2dStream
  extends Pick<
    V2dValues<"DATASTREAM">,
    | "format"
    | "sampling"
    | "machine"
    | "nBand"
    | "nBit"
    | "frameSize"
    | "tSys"
    | "threadsAbsent"
    | "threadsIgnore"
  > {
  /** The name of its DATASTREAM section, if it has one. */
  readonly name: string | undefined;
  /** That section, or else the `filelist` or the ANTENNA that makes it. */
  readonly at: Location;
  readonly source: V2dDataSource;
}

export interface V2dAntenna extends V2dSection<"ANTENNA"> {
  /** One for each name in `datastreams` and each `filelist`, in order; one if there are none. */
  readonly streams: readonly V2dStream[];
  /** Its own `addZoomFreq` entries, or those of the ZOOM that it names. */
  readonly zoomBands: V2dValues<"ZOOM">["addZoomFreq"];
}

/** What rules know of a scan: the names of its def, and of its source's and its mode's, in the schedule. */
export interface V2dScan {
  readonly name: string;
  readonly source: string;
  readonly mode: string;
  /** Rules ignore the times; the checker compares them with `mjdStart` and `mjdStop`. */
  readonly mjdStart?: number | undefined;
  readonly mjdStop?: number | undefined;
}

/** What the checker can use of the VEX file. */
export interface V2dSchedule {
  /** The stations that take part in a scan, in any letter case. */
  readonly stations: readonly string[];
  readonly scans: readonly V2dScan[];
  /** The width of every band that a station records, in MHz. */
  readonly bandwidths?: readonly number[] | undefined;
}

export interface V2dReadOptions extends ReadOptions {
  /** Some faults stop vex2difx only if a scan or station meets them. With this they become errors if one does. */
  readonly schedule?: V2dSchedule | undefined;
}

/** The sections of a file by type, in file order. */
export interface V2dContent {
  readonly globals: V2dSettings<"global">;
  readonly setups: readonly V2dSection<"SETUP">[];
  readonly rules: readonly V2dSection<"RULE">[];
  readonly sources: readonly V2dSection<"SOURCE">[];
  readonly antennas: readonly V2dAntenna[];
  readonly datastreams: readonly V2dSection<"DATASTREAM">[];
  readonly zooms: readonly V2dSection<"ZOOM">[];
  readonly outputBands: V2dSection<"OUTPUTBAND"> | undefined;
  readonly eops: readonly V2dEop[];
}

/** The choices that vex2difx makes from a file. */
export interface V2dChoices {
  /** The first rule that matches. */
  ruleFor(scan: V2dScan): V2dSection<"RULE"> | undefined;
  /** `undefined` if the scan is not correlated. A file with no SETUP has one of defaults, called `default`. */
  setupFor(scan: V2dScan): V2dSection<"SETUP"> | undefined;
  /** The station's own section, or else `ANTENNA DEFAULT`. */
  antennaFor(station: string): V2dAntenna | undefined;
  usesAntenna(station: string): boolean;
  usesBaseline(first: string, second: string): boolean;
}

/** What a file means to vex2difx. If there are errors, it holds what could be read around them. */
export interface V2dView extends V2dContent, V2dChoices {
  /** The stem of the job names: `jobSeries`, or else the file's name up to its first dot. */
  readonly jobSeries: string | undefined;
  readonly diagnostics: readonly V2dDiagnostic[];
}
