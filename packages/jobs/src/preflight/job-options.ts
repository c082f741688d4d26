import type { Layout, StartRequest } from "@difx/host/core";
import type { MachinesPolicy } from "./own-layout.js";

/** How one job is to be run. Everything is off unless said. */
export interface JobOptions
  extends Pick<StartRequest, "restartSeconds" | "ignoreConfigCheck" | "silenceSeconds" | "monitor"> {
  /** Only run checkmpifxcorr. */
  readonly configTest?: boolean | undefined;
  /** Run even a finished job, renaming its output aside. */
  readonly force?: boolean | undefined;
  /** Run a job whose output is partial, renaming that aside; finished jobs are still skipped. */
  readonly redoPartial?: boolean | undefined;
  /** Delete earlier output where it would be renamed aside. */
  readonly deleteOutput?: boolean | undefined;
  /** Run a job that was made for another version of DiFX. */
  readonly overrideVersion?: boolean | undefined;
  /** For a job whose files name another directory: mend them, or run with them as they are. By default refuse. */
  readonly moved?: "refuse" | "relocate" | "ignore" | undefined;
  /** Do not look for the data files. */
  readonly assumeData?: boolean | undefined;
  /** Rebuild a job without the stations whose data are missing, if two remain. It then ends with errors. */
  readonly skipMissingStations?: boolean | undefined;
  /**
   * A program and its arguments, to run in the job's directory after a run that is done, with or without errors.
   * `{input}`, `{base}` (that path without `.input`), `{name}` and `{dir}` stand for the job's.
   */
  readonly afterSuccess?: readonly string[] | undefined;
  /** By default `auto`. */
  readonly machines?: MachinesPolicy | undefined;
  /** The operator's own choice, in place of the rules and the job's files. */
  readonly layout?: Layout | undefined;
}
