import { mjdFromCalendar } from "@difx/time";
import type { Fields } from "./fields.js";

/** The MJD that the six lines from `START YEAR` to `START SECOND` spell. */
export function readStart(fields: Fields): number {
  const part = (unit: string, least: number, most: number): number => {
    const field = fields.need(`START ${unit}`);
    const value = fields.numberOf(field);
    return value >= least && value <= most ? value : fields.invalid(field, `from ${least} to ${most}`);
  };
  return mjdFromCalendar(
    part("YEAR", 1858, 9999),
    part("MONTH", 1, 12),
    part("DAY", 1, 31),
    part("HOUR", 0, 24),
    part("MINUTE", 0, 60),
    part("SECOND", 0, 61),
  );
}
