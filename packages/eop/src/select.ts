import { type Diagnostic, DifxError, type Location } from "@difx/text";
import { knownTaiUtc } from "./known.js";
import { type LeapSeconds, rowAt, taiUtcAt } from "./leap-seconds.js";
import { dayName, tidy, warning } from "./rows.js";
import type { EopRow, EopTable } from "./table.js";

/** DiFX's delay model wants exactly five days: the middle one, and this many on each side. */
const DAYS_EACH_SIDE = 2;
const DAYS = 2 * DAYS_EACH_SIDE + 1;
/** Leap seconds keep UT1−UTC within this. */
const MOST_UT1_UTC = 0.9;
const MOST_MJD = 1_000_000;

/** One day, as an EOP section of a .v2d has it: the pole in arcseconds, the time differences in seconds. */
export interface EopDay {
  readonly mjd: number;
  readonly xPole: number;
  readonly yPole: number;
  readonly taiUtc: number;
  readonly ut1Utc: number;
}

export interface EopSelection {
  /** Five days in order, or those of them that the tables have. */
  readonly days: readonly EopDay[];
  /** The MJDs of the days that they lack. */
  readonly missing: readonly number[];
  /** An error if any day is missing, and a warning for each reason to doubt the values. */
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * The five daily values centred on a time, such as the middle of an experiment. The middle day is the midnight
 * nearest to it, so all five are within 2.5 days.
 * @throws `BAD_TIME` if `mjd` is no MJD.
 */
export function selectEop(eop: EopTable, leapSeconds: LeapSeconds, mjd: number): EopSelection {
  if (!(mjd >= 0 && mjd < MOST_MJD)) throw new DifxError("BAD_TIME", `${mjd} is not a Modified Julian Date`);
  const wanted = Array.from({ length: DAYS }, (_, index) => Math.round(mjd) - DAYS_EACH_SIDE + index);
  const rows = eop.rows.filter((row) => wanted.includes(row.mjd));
  const days = rows.flatMap(({ mjd, xPole, yPole, ut1 }) => {
    const taiUtc = taiUtcAt(leapSeconds, mjd);
    if (taiUtc === undefined) return [];
    return { mjd, xPole, yPole, taiUtc, ut1Utc: eop.ut1Reference === "TAI" ? tidy(ut1 + taiUtc) : ut1 };
  });
  return {
    days,
    missing: wanted.filter((day) => !days.some((each) => each.mjd === day)),
    diagnostics: [
      ...(rows.length < DAYS ? [tooFewDays(eop, wanted, rows), ...eop.diagnostics] : []),
      ...predictions(eop, rows),
      ...doubts(leapSeconds, rows, days),
    ],
  };
}

function tooFewDays(
  { file, rows: all }: EopTable,
  wanted: readonly number[],
  found: readonly EopRow[],
): Diagnostic {
  const [first, last] = [all[0], all.at(-1)] as [EopRow, EopRow];
  const lacking = wanted.filter((day) => !found.some((row) => row.mjd === day));
  const earliest = lacking[0] as number;
  const near = all.find((row) => row.mjd > earliest) ?? last;
  const message =
    `only ${found.length} of the ${DAYS} days around ${dayName(wanted[DAYS_EACH_SIDE] as number)} are in the table, ` +
    `which runs from ${dayName(first.mjd)} to ${dayName(last.mjd)} and lacks MJD ${lacking.join(", ")}; ` +
    `use ${earliest > last.mjd ? "a newer" : "a fuller"} table`;
  return { file, line: near.line, severity: "error", code: "EOP_NOT_COVERED", message };
}

function predictions({ file }: EopTable, rows: readonly EopRow[]): Diagnostic[] {
  const predicted = rows.filter((row) => row.predicted);
  const [first] = predicted;
  if (!first) return [];
  const message = `the values of ${predicted.length} of the days, from ${dayName(first.mjd)} on, are predictions; for measured ones use a later table`;
  return [warning({ file, line: first.line }, "EOP_PREDICTED", message)];
}

/** What is wrong with the leap seconds, for these days above all. */
function doubts(table: LeapSeconds, rows: readonly EopRow[], days: readonly EopDay[]): Diagnostic[] {
  const { file, expires } = table;
  const at = (mjd: number): Location => ({
    file,
    line: (rowAt(table.rows, mjd) ?? table.rows[0])?.line ?? 1,
  });
  const found: Diagnostic[] = [];

  const early = rows.find(({ mjd }) => !rowAt(table.rows, mjd));
  if (early) {
    const message = `the table starts after ${dayName(early.mjd)}, so TAI-UTC is not known for that day; use a fuller table`;
    found.push({ ...at(early.mjd), severity: "error", code: "LEAP_SECONDS_NOT_COVERED", message });
  }
  const wrong = days.find(({ mjd, taiUtc }) => (knownTaiUtc(mjd) ?? taiUtc) !== taiUtc);
  const absurd = days.find(({ ut1Utc }) => Math.abs(ut1Utc) > MOST_UT1_UTC);
  if (wrong) {
    const message = `TAI-UTC is given as ${wrong.taiUtc} s for ${dayName(wrong.mjd)}, when it was ${knownTaiUtc(wrong.mjd)} s; use a current leap-second table`;
    found.push(warning(at(wrong.mjd), "LEAP_SECONDS_DISAGREE", message));
  } else {
    found.push(...table.diagnostics);
    if (absurd) {
      const message = `UT1-UTC comes to ${absurd.ut1Utc} s for ${dayName(absurd.mjd)}, beyond its limit of ${MOST_UT1_UTC} s; a leap second may be missing`;
      found.push(warning(at(absurd.mjd), "UT1_UTC_OUT_OF_RANGE", message));
    }
  }
  const late = expires && days.find(({ mjd }) => mjd >= expires.mjd);
  if (expires && late) {
    const message = `the table expired on ${dayName(expires.mjd)}, so it cannot vouch for ${dayName(late.mjd)}; use a current one`;
    found.push(warning({ file, line: expires.line }, "LEAP_SECONDS_EXPIRED", message));
  }
  return found;
}
