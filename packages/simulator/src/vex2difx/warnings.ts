import { eopsOf } from "./calc.js";
import { hasClock } from "./clocks.js";
import type { Pass } from "./pass.js";

const EOP_DAYS = 5;

/** What vex2difx stops at unless it is given `-f`. */
export function strictWarnings(pass: Pass): string[] {
  const { v2d, vex, stations } = pass;
  const warnings = v2d.diagnostics
    .filter(({ code, message }) => code === "UNKNOWN_PARAMETER" || message.includes("-f"))
    .map(({ file, line, message }) => `${file}:${line}: ${message}`);
  for (const station of stations) {
    if (!hasClock(station)) warnings.push(`antenna ${station.vex.code}: no clock model was provided.`);
  }
  if (eopsOf(pass).length < EOP_DAYS) warnings.push(`Fewer than ${EOP_DAYS} EOPs specified`);
  if (v2d.eops.length > 0 && vex.eop.length > 0) warnings.push("EOPs are in both the VEX and the .v2d file");
  return warnings;
}
