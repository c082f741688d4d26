import type { Location } from "@difx/text";
import { formatIsoTime } from "@difx/time";
import type { V2dView } from "@difx/v2d";
import type { VexDocument } from "@difx/vex";
import { basename } from "pathe";
import type { Findings } from "./findings.js";
import type { ChosenScan } from "./selection.js";

/** How many days vex2difx and the delay-model programs expect. */
const DAYS_WANTED = 5;

const describeDay = (mjd: number): string => `MJD ${mjd} (${formatIsoTime(mjd).slice(0, 10)})`;

/** The model is interpolated between midnights, so it needs the one before the run and the one after. */
function firstDayLacking(days: ReadonlySet<number>, first: number, last: number): number | undefined {
  let day = first;
  while (day <= last && days.has(day)) day++;
  return day <= last ? day : undefined;
}

/** Checks the Earth orientation of both files against the run. vex2difx lets all these faults through. */
export function checkEop(
  v2d: V2dView,
  vex: VexDocument,
  chosen: readonly ChosenScan[],
  fallback: Location,
  findings: Findings,
): void {
  const [own] = v2d.eops;
  const [scheduled] = vex.eop;
  if (own && scheduled) {
    const other = `${basename(vex.file)}:${scheduled.at.line}`;
    const message = `there are EOP here and in the schedule (${other}), and vex2difx mixes them; keep one set`;
    findings.warn("EOP_IN_BOTH", own.at, message);
  }

  let [start, stop] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const { startMjd, stopMjd } of chosen.flatMap(({ parts }) => parts)) {
    [start, stop] = [Math.min(start, startMjd), Math.max(stop, stopMjd)];
  }
  if (!Number.isFinite(stop - start)) return;
  const middle = Math.floor((start + stop) / 2);
  const [first, last] = [Math.floor(start), Math.ceil(stop)];
  const advice = `give the days from MJD ${Math.min(first, middle - 2)} to ${Math.max(last, middle + 2)}`;
  const at = (own ?? scheduled)?.at;
  if (!at) {
    // With the global `fake`, vex2difx makes up zeros.
    if (v2d.globals.values.fake) return;
    findings.warn("NO_EOP", fallback, `neither file has EOP, which the delay model needs; ${advice}`);
    return;
  }
  const days = new Set([...v2d.eops, ...vex.eop].map(({ mjd }) => Math.floor(mjd)));
  const lacking = firstDayLacking(days, first, last);
  if (lacking !== undefined) {
    const run = `${formatIsoTime(start)} to ${formatIsoTime(stop)}`;
    findings.warn(
      "EOP_NOT_COVERING",
      at,
      `the EOP do not cover the run, ${run}: they lack ${describeDay(lacking)}; ${advice}`,
    );
  } else if (days.size < DAYS_WANTED) {
    findings.warn(
      "TOO_FEW_EOP",
      at,
      `there are EOP for ${days.size} days, and DiFX expects ${DAYS_WANTED}; ${advice}`,
    );
  }
}
