import type { Diagnostic } from "@difx/text";

/** One day of a table, at 0h UTC. The pole is in arcseconds. */
export interface EopRow {
  readonly mjd: number;
  readonly line: number;
  readonly xPole: number;
  readonly yPole: number;
  /** In seconds, from the time scale that the table's `ut1Reference` names. */
  readonly ut1: number;
  /** Whether the values are a forecast, not a measurement. */
  readonly predicted: boolean;
}

export interface EopTable {
  readonly file: string;
  readonly format: "goddard" | "finals";
  /** Goddard tables give UT1−TAI, and USNO's give UT1−UTC. */
  readonly ut1Reference: "TAI" | "UTC";
  /** In ascending order, and never empty. */
  readonly rows: readonly EopRow[];
  /** Signs that the file is incomplete. */
  readonly diagnostics: readonly Diagnostic[];
}
