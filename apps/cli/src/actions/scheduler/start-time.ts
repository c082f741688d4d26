import { DifxError } from "@difx/text";

const UNIT_MS: Readonly<Record<string, number>> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

/** `now`, a wait such as `+90m`, the next time that the local clock reads `22:00`, or a date with a time. */
export function readStartTime(text: string, now: number): number | undefined {
  const typed = text.trim().toLowerCase();
  if (typed === "now") return undefined;
  const [, amount, unit = ""] = /^\+(\d{1,6}(?:\.\d+)?) ?([smhd])$/.exec(typed) ?? [];
  if (amount) return now + Math.round(Number(amount) * (UNIT_MS[unit] ?? 0));
  const [, hours, minutes] = /^([01]?\d|2[0-3]):([0-5]\d)$/.exec(typed) ?? [];
  if (hours) {
    const date = new Date(now);
    if (date.setHours(Number(hours), Number(minutes), 0, 0) <= now) date.setDate(date.getDate() + 1);
    return date.getTime();
  }
  const [, day] = /^(\d{4}-\d\d-\d\d)[t ]\d\d:\d\d(:\d\d)?(z|[+-]\d\d:\d\d)?$/.exec(typed) ?? [];
  const time = day ? Date.parse(typed.toUpperCase().replace(" ", "T")) : Number.NaN;
  // 30 February would be read as a day in March.
  if (day && !Number.isNaN(time) && new Date(day).toISOString().startsWith(day)) return time;
  throw new DifxError(
    "BAD_TIME",
    `"${text}" is not a start time; give now, +90m, 22:00 or 2027-01-05T22:00Z`,
  );
}
