import { DifxError } from "@difx/text";
import { mjdFromCalendar } from "./mjd.js";
import { monthNumber } from "./names.js";

export type TimeSpelling = "mjd" | "vex" | "vlba" | "iso";

export interface ParsedTime {
  readonly mjd: number;
  readonly spelling: TimeSpelling;
}

const MJD = /^\d{1,6}(?:\.\d*)?$/;
const VEX = /^(\d{4})y(?:(\d{1,3})d(?:(\d\d?)h(?:(\d\d?)m(?:(\d\d?(?:\.\d*)?)s?)?)?)?)?$/i;
const VLBA = /^(\d{4})([a-z]{3})(\d\d?)(?:[- ](\d\d?):(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?$/i;
const ISO = /^(\d{4})-(\d\d?)-(\d\d?)(?:[T ](\d\d?):(\d\d?)(?::(\d\d?(?:\.\d*)?))?Z?)?$/i;
const CTIME = /^[a-z]{3}\s+([a-z]{3})\s+(\d\d?)\s+(\d\d):(\d\d):(\d\d)\s+(\d{4})$/i;

/** `monthsSpanned` is 12 when `day` is a day of the year. Second 60 and the time 24:00:00 are allowed. */
function toMjd(
  match: RegExpExecArray,
  month: number,
  day: number,
  monthsSpanned: number,
): number | undefined {
  const year = Number(match[1]);
  const [hour = 0, minute = 0, second = 0] = match.slice(-3).map((field) => Number(field ?? 0));
  const days = mjdFromCalendar(year, month + monthsSpanned, 1) - mjdFromCalendar(year, month, 1);
  const validDate = year >= 1858 && month >= 1 && month <= 12 && day >= 1 && day <= days;
  const validClock = hour === 24 ? minute + second === 0 : hour < 24 && minute < 60 && second < 61;
  return validDate && validClock ? mjdFromCalendar(year, month, day, hour, minute, second) : undefined;
}

function spelt(spelling: TimeSpelling, mjd: number | undefined): ParsedTime | undefined {
  return mjd === undefined ? undefined : { mjd, spelling };
}

/** Reads a UTC time in any of DiFX's spellings; trailing fields may be left out. `undefined` if it is none. */
export function readTime(text: string): ParsedTime | undefined {
  const trimmed = text.trim();
  const vex = VEX.exec(trimmed);
  if (vex) return spelt("vex", toMjd(vex, 1, Number(vex[2] ?? 1), 12));
  if (MJD.test(trimmed)) return spelt("mjd", Number(trimmed));
  const iso = ISO.exec(trimmed);
  if (iso) return spelt("iso", toMjd(iso, Number(iso[2]), Number(iso[3]), 1));
  const vlba = VLBA.exec(trimmed);
  return vlba ? spelt("vlba", toMjd(vlba, monthNumber(vlba[2] ?? ""), Number(vlba[3]), 1)) : undefined;
}

/**
 * The MJD of a time in any of DiFX's spellings.
 * @throws `BAD_TIME`, with the spellings in its message.
 */
export function parseTime(text: string): number {
  const time = readTime(text);
  if (time) return time.mjd;
  const spellings = "54345.341944, 2009y245d08h12m24s, 2009SEP02-08:12:24 or 2009-09-02T08:12:24";
  throw new DifxError("BAD_TIME", `"${text.slice(0, 80)}" is not a time; write one like ${spellings}`);
}

/** Reads C's `Tue Nov 25 18:30:00 2014` as local time; `undefined` if the text is not one. */
export function parseCtime(text: string): Date | undefined {
  const match = CTIME.exec(text.trim());
  const month = monthNumber(match?.[1] ?? "");
  if (!match || month === 0) return undefined;
  const [day, hour, minute, second, year = 0] = match.slice(2).map(Number);
  return new Date(year, month - 1, day, hour, minute, second);
}
