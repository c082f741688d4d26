import { formatDiagnostic, hasErrors } from "@difx/text";
import { markFailed, printJson, say, tell } from "../output.js";
import type { GlobalOptions } from "../session.js";
import { daysAround, type TableFlags } from "./eop-tables.js";

export async function eop(mjd: number, flags: GlobalOptions & TableFlags): Promise<void> {
  // A date stands for its whole day, so the middle value is that day's even in the evening.
  const found = await daysAround(Math.floor(mjd), flags);
  for (const diagnostic of found.diagnostics) tell(formatDiagnostic(diagnostic));
  if (hasErrors(found.diagnostics)) markFailed();
  if (flags.json) return printJson(found);
  for (const { mjd: day, xPole, yPole, taiUtc, ut1Utc } of found.days) {
    say(`EOP ${day} { xPole=${xPole} yPole=${yPole} tai_utc=${taiUtc} ut1_utc=${ut1Utc} }`);
  }
}
