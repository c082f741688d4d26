import { type Calendar, calendarFromMjd } from "./mjd.js";
import { MONTHS, pad, WEEKDAYS } from "./names.js";

function clock(time: Calendar, decimals: number): string {
  return `${pad(time.hour)}:${pad(time.minute)}:${pad(time.second, 2, decimals)}`;
}

/** `2009y245d08h12m24s`. vex2difx refuses decimals in this spelling. */
export function formatVexTime(mjd: number, decimals = 0): string {
  const { year, dayOfYear, hour, minute, second } = calendarFromMjd(mjd, decimals);
  return `${year}y${pad(dayOfYear, 3)}d${pad(hour)}h${pad(minute)}m${pad(second, 2, decimals)}s`;
}

/** `2009-09-02T08:12:24`, in UTC and with no zone letter, as a .v2d has it. */
export function formatIsoTime(mjd: number, decimals = 0): string {
  const time = calendarFromMjd(mjd, decimals);
  return `${time.year}-${pad(time.month)}-${pad(time.day)}T${clock(time, decimals)}`;
}

/** `2009SEP02-08:12:24`. */
export function formatVlbaTime(mjd: number, decimals = 0): string {
  const time = calendarFromMjd(mjd, decimals);
  return `${time.year}${MONTHS[time.month - 1]?.toUpperCase()}${pad(time.day)}-${clock(time, decimals)}`;
}

/** C's 24-character `Tue Nov 25 18:30:00 2014`, in local time, as a .difxlog has it. */
export function formatCtime(date: Date): string {
  const day = `${WEEKDAYS[date.getDay()]} ${MONTHS[date.getMonth()]} ${String(date.getDate()).padStart(2)}`;
  const time = `${pad(date.getHours())}:${pad(date.getMinutes())}:${pad(date.getSeconds())}`;
  return `${day} ${time} ${date.getFullYear()}`;
}

/** `2009-09-02 08:12:24`, for people to read. It takes a `Date`, or milliseconds since 1970. */
export function formatUtc(at: Date | number): string {
  return new Date(at).toISOString().slice(0, 19).replace("T", " ");
}
