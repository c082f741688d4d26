import { formatIsoTime, mjdFromCalendar, readTime } from "@difx/time";
import { scanFloats } from "./c-float.js";
import type { Complain } from "./complain.js";

// vex2difx is both stricter and laxer than a person: every field down to the second must be there, yet
// anything may follow it, and 30 February is a day in March. So its reading is modelled here.

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const SECOND = String.raw`([0-6]\d|\d)`;
const ISO = new RegExp(String.raw`^(\d{1,4})-(\d\d?)-(\d\d?)T(\d\d?):(\d\d?):${SECOND}`);
const VLBA = new RegExp(String.raw`^(\d{1,4})([A-Za-z]{3,9})(\d\d?)-(\d\d?):(\d\d?):${SECOND}`);
const VEX = /^(\d{1,4})y()(\d{1,3})d(\d\d?)h(\d\d?)m(\d\d?)s/;

/** vex2difx looks at no more of a time than this. */
const MAX_LENGTH = 53;
const DAYS_IN_400_YEARS = 146_097;
const MJD_OF_YEAR_10000 = 2_973_484;

function monthOf(field: string): number {
  if (field === "") return 1;
  const name = field.toLowerCase();
  return Number(field) || MONTHS.findIndex((month) => name === month || name === month.slice(0, 3)) + 1;
}

function readCalendar(text: string): number | undefined {
  const match = ISO.exec(text) ?? VLBA.exec(text) ?? VEX.exec(text);
  if (!match) return undefined;
  const [year = 0, , day = 0, hour = 0, minute = 0, second = 0] = match.slice(1).map(Number);
  const month = monthOf(match[2] ?? "");
  const validDate = month >= 1 && month <= 12 && day >= 1 && day <= (match[2] === "" ? 366 : 31);
  if (!validDate || hour > 23 || minute > 59 || second > 61) return undefined;
  // JavaScript would move the years 0 to 99 into the twentieth century.
  if (year < 100) return mjdFromCalendar(year + 400, month, day, hour, minute, second) - DAYS_IN_400_YEARS;
  return mjdFromCalendar(year, month, day, hour, minute, second);
}

function describe(mjd: number): string {
  return mjd > 0 && mjd < MJD_OF_YEAR_10000 ? formatIsoTime(mjd) : `MJD ${mjd}`;
}

/** The MJD that vex2difx makes of a time; `undefined` where it stops. */
export function readMjd(text: string, complain: Complain): number | undefined {
  const seen = text.slice(0, MAX_LENGTH);
  const meant = readTime(seen)?.mjd;
  const plain = scanFloats(seen);
  const mjd = readCalendar(seen) ?? (plain?.rest === "" ? plain.numbers[0] : undefined);
  if (mjd === undefined) {
    const spellings = "54345.341944, 2009y245d08h12m24s, 2009SEP02-08:12:24 or 2009-09-02T08:12:24";
    const advice = meant === undefined ? `one like ${spellings}` : formatIsoTime(meant);
    complain("error", "BAD_TIME", `is not a time that vex2difx can read; write ${advice}`);
    return undefined;
  }
  // A very large plain number is a common way to say "for ever".
  const sound = plain?.rest === "" ? mjd >= 0 : meant !== undefined && Math.abs(meant - mjd) < 1e-9;
  if (!sound) complain("warning", "WRONG_TYPE", `is read by vex2difx as ${describe(mjd)}`);
  return mjd;
}
