import { quote } from "@difx/text";
import { type SectionName, sectionOf } from "../input/sections.js";
import { readEntry } from "../key-value/line.js";
import type { Cursor } from "./cursor.js";
import { type InputCounts, WALKS } from "./input-tables.js";

/** The sections that must have been read before each. */
const AFTER: Partial<Record<SectionName, readonly SectionName[]>> = {
  CONFIGURATIONS: ["COMMON SETTINGS"],
  RULES: ["CONFIGURATIONS"],
  "DATASTREAM TABLE": ["CONFIGURATIONS", "FREQ TABLE"],
  "BASELINE TABLE": ["DATASTREAM TABLE"],
  "DATA TABLE": ["DATASTREAM TABLE"],
  "NETWORK TABLE": ["DATASTREAM TABLE"],
};

/** Follows mpifxcorr through a .input. As there, each heading is a fresh start. */
export function walkInput(cursor: Cursor): void {
  const { lines, findings } = cursor;
  const old = lines.findIndex((text) => text.startsWith("DELAY FILENAME"));
  if (old >= 0) {
    findings.warning(
      "OLD_LAYOUT",
      old + 1,
      "only DiFX 1.x reads this layout; make the job again with vex2difx",
    );
    return;
  }
  const counts: InputCounts = { activeDatastreams: 0, activeBaselines: 0, datastreams: 0 };
  const seen = new Set<SectionName>();
  // Once is enough for each run of lines that mpifxcorr passes over.
  let reportUnread = true;
  while (cursor.line < lines.length) {
    const text = lines[cursor.line++] as string;
    const { line } = cursor;
    const name = sectionOf(text);
    if (!name) {
      const entry = reportUnread ? readEntry(text, line) : undefined;
      if (!entry) continue;
      findings.warning(
        "UNREAD",
        line,
        `mpifxcorr skips from ${quote(entry.key)} to the next section; check the counts above`,
      );
      reportUnread = false;
      continue;
    }
    // The reader reports a repeated section.
    if (seen.has(name)) return;
    if (!text.startsWith(`# ${name}`))
      findings.error("KEY_SPELLING", line, `mpifxcorr knows this heading only as "# ${name}"`);
    const missing = AFTER[name]?.find((earlier) => !seen.has(earlier));
    if (missing)
      findings.error("OUT_OF_ORDER", line, `mpifxcorr needs the ${missing} section before this one`);
    seen.add(name);
    reportUnread = !missing && cursor.attempt(() => WALKS[name](cursor, counts));
  }
  // The reader asks for every other section, but DiFX 1.x had no rules.
  if (!seen.has("RULES") && seen.has("FREQ TABLE")) {
    findings.error("MISSING_SECTION", lines.length, 'mpifxcorr needs a "# RULES" section');
  }
}
