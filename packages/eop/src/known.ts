import { mjdFromCalendar } from "@difx/time";

/** The months that began with a new TAI−UTC: 10 s at the first, and a second more at each one after. */
const STEPS = `1972-1 1972-7 1973-1 1974-1 1975-1 1976-1 1977-1 1978-1 1979-1 1980-1 1981-7 1982-7 1983-7 1985-7
  1988-1 1990-1 1991-1 1992-7 1993-7 1994-7 1996-1 1997-7 1999-1 2006-1 2009-1 2012-7 2015-7 2017-1`;
const FIRST_TAI_UTC = 10;

/** The days on which TAI−UTC is known to have changed. They serve only to check tables, never in place of one. */
export const KNOWN_STEPS: readonly number[] = STEPS.split(/\s+/).map((step) => {
  const [year = 0, month = 1] = step.split("-").map(Number);
  return mjdFromCalendar(year, month, 1);
});

/** The list above is known to be complete up to this day. */
const KNOWN_UNTIL = mjdFromCalendar(2026, 12, 31);

/** TAI−UTC on a day, or `undefined` outside the years that are known. */
export function knownTaiUtc(mjd: number): number | undefined {
  const index = KNOWN_STEPS.findLastIndex((step) => step <= mjd);
  return index < 0 || mjd > KNOWN_UNTIL ? undefined : FIRST_TAI_UTC + index;
}
