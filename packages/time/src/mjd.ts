/** As in DiFX, every UTC day has 86,400 seconds: leap seconds are not counted. */
export const SECONDS_PER_DAY = 86_400;

const MS_PER_DAY = SECONDS_PER_DAY * 1000;
const UNIX_EPOCH_MJD = 40_587;
const JD_OF_MJD_ZERO = 2_400_000.5;

/** A UTC date and time. Months and days count from 1. */
export interface Calendar {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly dayOfYear: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

export function mjdFromDate(date: Date): number {
  return date.getTime() / MS_PER_DAY + UNIX_EPOCH_MJD;
}

/** Rounded to the millisecond. */
export function dateFromMjd(mjd: number): Date {
  return new Date(Math.round((mjd - UNIX_EPOCH_MJD) * MS_PER_DAY));
}

export function mjdFromJd(jd: number): number {
  return jd - JD_OF_MJD_ZERO;
}

export function jdFromMjd(mjd: number): number {
  return mjd + JD_OF_MJD_ZERO;
}

/** Fields past their range carry over, so month 1 with day 100 is the hundredth day of the year. */
export function mjdFromCalendar(
  year: number,
  month: number,
  day: number,
  hour = 0,
  minute = 0,
  second = 0,
): number {
  const midnight = Date.UTC(year, month - 1, day) / MS_PER_DAY + UNIX_EPOCH_MJD;
  return midnight + (hour * 3600 + minute * 60 + second) / SECONDS_PER_DAY;
}

/** Seconds are rounded to `decimals` places (0 to 6) first, so 59.9999 never shows as second 60. */
export function calendarFromMjd(mjd: number, decimals = 0): Calendar {
  const scale = 10 ** decimals;
  const ticksPerDay = SECONDS_PER_DAY * scale;
  const rounded = Math.round((mjd - Math.floor(mjd)) * ticksPerDay);
  const day = Math.floor(mjd) + Math.floor(rounded / ticksPerDay);
  const ticks = rounded % ticksPerDay;
  const date = dateFromMjd(day);
  const year = date.getUTCFullYear();
  return {
    year,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    dayOfYear: day - mjdFromCalendar(year, 1, 0),
    hour: Math.floor(ticks / (3600 * scale)),
    minute: Math.floor(ticks / (60 * scale)) % 60,
    second: (ticks % (60 * scale)) / scale,
  };
}
