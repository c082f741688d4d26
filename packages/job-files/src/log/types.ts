/** What every line of a log starts with. */
export interface LogOrigin {
  /** The time as written. */
  readonly stamp: string;
  /** The stamp read in this machine's time zone: a log does not say which it was written in. */
  readonly time: Date;
  /** The MPI rank; −1 for the launcher. */
  readonly rank: number;
  readonly host: string;
}

/** The name of an alert's severity. */
export type LogLevel = "FATAL" | "SEVERE" | "ERROR" | "WARNING" | "INFO" | "VERBOSE" | "DEBUG";

/** An alert from one rank. */
export interface LogAlert extends LogOrigin {
  readonly kind: "alert";
  /** From 0 (fatal) to 6 (debug). difxlog writes 5 as INFO, so there it reads as 4. */
  readonly severity: number;
  readonly level: LogLevel;
  readonly text: string;
  /** The job that sent it. Only errormon2's layout says. */
  readonly job?: string | undefined;
}

/** A change of state, or a sign of life. */
export interface LogStatus extends LogOrigin {
  readonly kind: "status";
  /** Such as `Running` or `Done`. */
  readonly state: string;
  readonly text: string;
}

/** The share of good data in one integration, for each datastream. */
export interface LogWeights extends LogOrigin {
  readonly kind: "weights";
  readonly weights: readonly number[];
}

/** One line of a .difxlog. */
export type LogEntry = LogAlert | LogStatus | LogWeights;

/** An entry to write. Its stamp comes from `time`, and its level from `severity`. */
export type LogEntryDraft =
  | (Omit<LogAlert, "stamp" | "level"> & Partial<Pick<LogAlert, "stamp" | "level">>)
  | (Omit<LogStatus, "stamp"> & Partial<Pick<LogStatus, "stamp">>)
  | (Omit<LogWeights, "stamp"> & Partial<Pick<LogWeights, "stamp">>);
