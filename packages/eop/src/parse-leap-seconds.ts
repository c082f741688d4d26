import type { Diagnostic, ReadOptions, TextInput } from "@difx/text";
import { mjdFromCalendar, mjdFromJd, readTime, SECONDS_PER_DAY } from "@difx/time";
import { KNOWN_STEPS, knownTaiUtc } from "./known.js";
import { type LeapRow, type LeapSeconds, rowAt } from "./leap-seconds.js";
import {
  badRow,
  dayName,
  firstDataRow,
  isComment,
  type Row,
  readTable,
  rowsOf,
  warning,
  wrongKind,
} from "./rows.js";

/** NIST counts seconds from 1900-01-01. */
const NTP_EPOCH_MJD = 15_020;
/** No row is longer; looking no further keeps the patterns quick on any text. */
const LONGEST_ROW = 200;
const NIST_EXPIRY = /^\s*#@\s*(\d{10})\s*$/;
const WRITTEN_EXPIRY = /expires\s+on:?\s+(\d\d?)\s+([a-z]{3})[a-z]*\s+(\d{4})/i;

interface Format {
  readonly name: LeapSeconds["format"];
  readonly pattern: RegExp;
  /** Makes a row of the pattern's numbers; `undefined` if they contradict each other. */
  read(numbers: readonly number[]): Omit<LeapRow, "line"> | undefined;
}

const FORMATS: readonly Format[] = [
  {
    name: "usno",
    pattern:
      /^\d{4}\s+[a-z]{3}\s+\d\d?\s*=\s*JD\s*(\d{7}\.\d)\s+TAI-UTC\s*=\s*(\d\d?(?:\.\d*)?)\s*S(?:\s*\+\s*\(MJD\s*-\s*(\d{5})\.?\d*\)\s*X\s*(\d?\.\d*))?/i,
    read: ([jd = 0, taiUtc = 0, fromMjd = 0, secondsPerDay = 0]) => ({
      mjd: mjdFromJd(jd),
      taiUtc,
      ...(secondsPerDay > 0 && { drift: { fromMjd, secondsPerDay } }),
    }),
  },
  {
    name: "iers",
    pattern: /^(\d{5})(?:\.0*)?\s+(\d\d?)\s+(\d\d?)\s+(\d{4})\s+(\d\d)\s*(?:#|$)/,
    read: ([mjd = 0, day = 0, month = 0, year = 0, taiUtc = 0]) =>
      mjd === mjdFromCalendar(year, month, day) ? { mjd, taiUtc } : undefined,
  },
  {
    name: "nist",
    pattern: /^(\d{10})\s+(\d\d)\s*(?:#|$)/,
    read: ([seconds = 0, taiUtc = 0]) =>
      seconds % SECONDS_PER_DAY === 0 ? { mjd: mjdFromNtp(seconds), taiUtc } : undefined,
  },
];

function mjdFromNtp(seconds: number): number {
  return NTP_EPOCH_MJD + seconds / SECONDS_PER_DAY;
}

function numbersIn(row: Row, { pattern }: Format): number[] | undefined {
  return pattern
    .exec(row.text.trim().slice(0, LONGEST_ROW))
    ?.slice(1)
    .map((number) => Number(number ?? 0));
}

/**
 * Reads `ut1ls.dat`, `tai-utc.dat`, the IERS's `Leap_Second.dat` or NIST's `leap-seconds.list`, telling them apart
 * by their content.
 * @throws `ParseError`: `NOT_LEAP_SECONDS` for any other text, `BAD_ROW` for a damaged table, or `TOO_LARGE`.
 */
export function parseLeapSeconds(input: TextInput, options?: ReadOptions): LeapSeconds {
  const source = readTable(input, options);
  const first = firstDataRow(source);
  const format = first && FORMATS.find((each) => numbersIn(first, each));
  if (!format) {
    throw wrongKind(
      "NOT_LEAP_SECONDS",
      source,
      "a leap-second table (ut1ls.dat, tai-utc.dat, Leap_Second.dat or leap-seconds.list)",
    );
  }

  const rows: LeapRow[] = [];
  let expires: LeapSeconds["expires"];
  for (const row of rowsOf(source)) {
    const { line } = row.at;
    if (isComment(row)) {
      const mjd = expiryIn(row.text.slice(0, LONGEST_ROW));
      // NIST's line for programs comes after its words for people, and so wins.
      if (mjd !== undefined) expires = { mjd, line };
      continue;
    }
    const numbers = numbersIn(row, format);
    const values = numbers && format.read(numbers);
    if (!values) throw badRow(row, "is not a date and TAI-UTC in the form of this table");
    const previous = rows.at(-1);
    if (previous && values.mjd <= previous.mjd)
      throw badRow(row, `does not come after line ${previous.line}`);
    rows.push({ ...values, line });
  }
  return {
    file: source.file,
    format: format.name,
    rows,
    expires,
    diagnostics: compareWithKnown(source.file, rows),
  };
}

function expiryIn(comment: string): number | undefined {
  const seconds = NIST_EXPIRY.exec(comment)?.[1];
  if (seconds) return mjdFromNtp(Number(seconds));
  const [, day, month, year] = WRITTEN_EXPIRY.exec(comment) ?? [];
  return year === undefined ? undefined : readTime(`${year}${month}${day}`)?.mjd;
}

/** One warning, at the first day on which the table is wrong. */
function compareWithKnown(file: string, rows: readonly LeapRow[]): Diagnostic[] {
  const wrongOwn = rows.find((row) => (knownTaiUtc(row.mjd) ?? row.taiUtc) !== row.taiUtc)?.mjd ?? [];
  for (const mjd of [KNOWN_STEPS, wrongOwn].flat().sort((a, b) => a - b)) {
    const row = rowAt(rows, mjd);
    if (!row || row.taiUtc === knownTaiUtc(mjd)) continue;
    const message = `the table gives TAI-UTC = ${row.taiUtc} s from ${dayName(mjd)}, when it was ${knownTaiUtc(mjd)} s; use a current table`;
    return [warning({ file, line: row.line }, "LEAP_SECONDS_DISAGREE", message)];
  }
  return [];
}
