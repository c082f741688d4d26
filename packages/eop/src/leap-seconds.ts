import { type Diagnostic, DifxError } from "@difx/text";
import { tidy } from "./rows.js";

/** TAI−UTC from one date on. */
export interface LeapRow {
  readonly mjd: number;
  readonly line: number;
  /** In seconds. */
  readonly taiUtc: number;
  /** Before 1972 UTC ran at its own rate: add `secondsPerDay` for each day since `fromMjd`. */
  readonly drift?: { readonly fromMjd: number; readonly secondsPerDay: number } | undefined;
}

export interface LeapSeconds {
  readonly file: string;
  /** `usno` is `tai-utc.dat` or `ut1ls.dat`, `iers` is `Leap_Second.dat`, and `nist` is `leap-seconds.list`. */
  readonly format: "usno" | "iers" | "nist" | "fixed";
  /** In ascending order, and never empty. */
  readonly rows: readonly LeapRow[];
  /** The day from which the table no longer vouches for its last value, if it states one. */
  readonly expires: { readonly mjd: number; readonly line: number } | undefined;
  /** Where the table disagrees with the leap seconds that are known to have happened. */
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * One value of TAI−UTC for every day, in place of a table.
 * @throws `BAD_LEAP_SECONDS` unless it is a whole number from 10, the value of 1972, to 99.
 */
export function fixedLeapSeconds(taiUtc: number): LeapSeconds {
  if (!Number.isInteger(taiUtc) || taiUtc < 10 || taiUtc > 99) {
    const message = `TAI-UTC cannot be ${taiUtc}: it is a whole number of seconds, and has been 37 since 2017`;
    throw new DifxError("BAD_LEAP_SECONDS", message);
  }
  const rows = [{ mjd: 0, line: 1, taiUtc }];
  return { file: "<fixed TAI-UTC>", format: "fixed", rows, expires: undefined, diagnostics: [] };
}

/** The last row dated on or before `mjd`. */
export function rowAt(rows: readonly LeapRow[], mjd: number): LeapRow | undefined {
  return rows.findLast((row) => row.mjd <= mjd);
}

/** TAI−UTC in seconds: 36 on 2016-12-31, and 37 on 2017-01-01. `undefined` before the table starts. */
export function taiUtcAt(table: LeapSeconds, mjd: number): number | undefined {
  const row = rowAt(table.rows, mjd);
  return row?.drift ? tidy(row.taiUtc + (mjd - row.drift.fromMjd) * row.drift.secondsPerDay) : row?.taiUtc;
}
