import type { Location } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import type { Def } from "../syntax/tree.js";
import { ARCSECONDS, mjdOf, numberOf, quantityOf, SECONDS, type Units } from "./units.js";

/** One point of Earth orientation: the pole in arcseconds, the time differences in seconds. */
export interface VexEop {
  readonly at: Location;
  readonly mjd: number;
  readonly xPole: number;
  readonly yPole: number;
  readonly taiUtc: number;
  readonly ut1Utc: number;
}

/** In a list, a number with no unit has that of the first. */
function series(def: Def, keyword: string, units: Units): (number | undefined)[] {
  const fields = def.first(keyword)?.fields ?? [];
  return fields.map((field) => quantityOf(field, units, fields[0]?.unit));
}

/** The points of one def of `$EOP` that have all their values. */
export function readEop(def: Def): VexEop[] {
  const epoch = mjdOf(def.first("eop_ref_epoch")?.value);
  const [taiUtc] = series(def, "TAI-UTC", SECONDS);
  if (epoch === undefined || taiUtc === undefined) return [];
  const [interval = SECONDS_PER_DAY] = series(def, "eop_interval", SECONDS);
  const xs = series(def, "x_wobble", ARCSECONDS);
  const ys = series(def, "y_wobble", ARCSECONDS);
  const count = numberOf(def.first("num_eop_points")?.fields[0]) ?? xs.length;
  const { at } = def;
  return series(def, "ut1-utc", SECONDS).flatMap((ut1Utc, index) => {
    const [xPole, yPole] = [xs[index], ys[index]];
    if (index >= count || xPole === undefined || yPole === undefined || ut1Utc === undefined) return [];
    return { at, mjd: epoch + (index * interval) / SECONDS_PER_DAY, xPole, yPole, taiUtc, ut1Utc };
  });
}
