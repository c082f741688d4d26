import { mjdFromCalendar, readTime } from "@difx/time";
import type { VexField } from "../syntax/types.js";

/** Unit names, each with its size in the unit that the view uses. */
export type Units = ReadonlyMap<string, number>;

const units = (sizes: Record<string, number>): Units => new Map(Object.entries(sizes));

function per(top: Units, bottom: Units, power = 1): Units {
  const suffix = power === 1 ? "" : `^${power}`;
  return new Map(
    [...top].flatMap(([a, x]) =>
      [...bottom].map(([b, y]) => [`${a}/${b}${suffix}`, x / y ** power] as const),
    ),
  );
}

const YEAR = 365.25 * 86_400;
export const SECONDS: Units = units({
  psec: 1e-12,
  nsec: 1e-9,
  usec: 1e-6,
  msec: 1e-3,
  sec: 1,
  min: 60,
  hr: 3600,
  day: 86_400,
  yr: YEAR,
});
// MHz stands before mHz, so that it is the one taken for "mhz".
export const HERTZ: Units = units({ Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9, mHz: 1e-3 });
export const SAMPLES_PER_SECOND: Units = new Map([...units({ "ks/sec": 1e3, "Ms/sec": 1e6 }), ...HERTZ]);
export const METRES: Units = units({ um: 1e-6, mm: 1e-3, cm: 1e-2, m: 1, km: 1e3, in: 0.0254, ft: 0.3048 });
export const ARCSECONDS: Units = units({ mdeg: 3.6, deg: 3600, amin: 60, asec: 1, rad: 648_000 / Math.PI });
export const METRES_PER_YEAR: Units = per(
  METRES,
  new Map([...SECONDS].map(([name, size]) => [name, size / YEAR])),
);
/** A rate is often written with a plain unit of time, which DiFX takes to be per second. */
export const CLOCK_RATE: Units = new Map([...per(SECONDS, SECONDS), ...SECONDS]);
export const CLOCK_ACCELERATION: Units = new Map([...per(SECONDS, SECONDS, 2), ...CLOCK_RATE]);
export const CLOCK_JERK: Units = new Map([...per(SECONDS, SECONDS, 3), ...CLOCK_RATE]);

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const RA = /^(\d+)h(\d+)m(\d+(?:\.\d*)?|\.\d+)s?$/i;
const DEC = /^([+-]?)(\d+)d(\d+)'(\d+(?:\.\d*)?|\.\d+)"$/;
const LOOSE_TIME = /^(\d{1,4})y(\d+)d(?:(\d+)h)?(?:(\d+)m)?(?:(\d+(?:\.\d*)?)s)?$/;

export function numberOf(field: VexField | undefined): number | undefined {
  const number = field && NUMBER.test(field.value) ? Number(field.value) : Number.NaN;
  return Number.isFinite(number) ? number : undefined;
}

/** Rounds off the noise that arithmetic leaves in the last binary digits. */
export function tidy(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}

/** A field's number in the base unit of `known`. With no unit it is taken to be in `implied`, or the base unit. */
export function quantityOf(field: VexField | undefined, known: Units, implied?: string): number | undefined {
  const number = numberOf(field);
  const unit = field?.unit ?? implied;
  if (number === undefined || unit === undefined) return number;
  const size = known.get(unit) ?? [...known].find(([name]) => name.toLowerCase() === unit.toLowerCase())?.[1];
  if (size === undefined) return undefined;
  return size === 1 ? number : tidy(number * size);
}

/** The MJD of a time. As in DiFX, a part past its range (`25h`, `367d`) carries over. */
export function mjdOf(text: string | undefined): number | undefined {
  if (!text) return undefined;
  const mjd = readTime(text)?.mjd;
  const parts = mjd === undefined ? LOOSE_TIME.exec(text) : null;
  if (!parts) return mjd;
  const [year = 0, day = 1, hour, minute, second] = parts.slice(1).map((part) => Number(part ?? 0));
  const carried = mjdFromCalendar(year, 1, day, hour, minute, second);
  return Number.isFinite(carried) ? carried : undefined;
}

export function raRadians(text: string | undefined): number | undefined {
  const parts = RA.exec(text ?? "");
  return parts ? (sexagesimal(parts.slice(1)) * Math.PI) / 12 : undefined;
}

export function decRadians(text: string | undefined): number | undefined {
  const parts = DEC.exec(text ?? "");
  return parts ? ((parts[1] === "-" ? -1 : 1) * sexagesimal(parts.slice(2)) * Math.PI) / 180 : undefined;
}

function sexagesimal([whole, minutes, seconds]: readonly string[]): number {
  return Number(whole) + (Number(minutes) + Number(seconds) / 60) / 60;
}
