import { type Diagnostic, ParseError, type Source } from "@difx/text";
import { mjdFromCalendar, mjdFromJd } from "@difx/time";
import { badRow, decimal, isComment, type Row, rowsOf, tidy, warning } from "./rows.js";
import type { EopRow, EopTable } from "./table.js";

const LAST_MEASURED = /last\s+date\s+with\s+real\s+data:\s*(\d{4})\D(\d\d)\D(\d\d)/i;
const STATED_ROWS = /(\d+)\s+UT1-TAI/i;
/** A number that fills its column touches the one before, so a minus sign also starts a field. */
const SEPARATOR = /\s+|(?<=[\d.])(?=-)/;

export function isGoddard(first: Row): boolean {
  return /^\s*EOP-MOD/i.test(first.text);
}

/** `usno_finals.erp`: Julian date, the pole in tenths of an arcsecond, and UT1−TAI in microseconds. */
export function readGoddard(source: Source, header: Row): EopTable {
  const title = header.text.slice(0, 200);
  const scale = /UT1R?-\w+/i.exec(title)?.[0];
  if (scale && scale.toUpperCase() !== "UT1-TAI") {
    throw new ParseError(
      "NOT_EOP",
      header.at,
      `this table gives ${scale}; a Goddard table of UT1-TAI is needed`,
    );
  }
  const rows: EopRow[] = [];
  let lastMeasured = Number.POSITIVE_INFINITY;
  let last = header;
  for (const row of rowsOf(source)) {
    if (row.at.line <= header.at.line) continue;
    last = row;
    if (isComment(row)) {
      const [year, month = 1, day = 1] =
        LAST_MEASURED.exec(row.text.slice(0, 200))?.slice(1).map(Number) ?? [];
      if (year !== undefined) lastMeasured = mjdFromCalendar(year, month, day);
      continue;
    }
    const fields = row.text.trim().split(SEPARATOR, 5);
    const [jd, x, y, microseconds] = fields.map(decimal);
    if (jd === undefined || x === undefined || y === undefined || microseconds === undefined) {
      throw badRow(row, "is not a Julian date followed by x, y and UT1-TAI");
    }
    // With nothing after it, not even a line end, the last number may have lost digits.
    if (fields.length === 4 && source.text.endsWith(row.text)) throw badRow(row, "is cut short");
    const mjd = mjdFromJd(jd);
    const [xPole, yPole, ut1] = [tidy(x / 10), tidy(y / 10), tidy(microseconds / 1e6)];
    rows.push({ mjd, line: row.at.line, xPole, yPole, ut1, predicted: mjd > lastMeasured });
  }

  const diagnostics: Diagnostic[] = [];
  const stated = Number(STATED_ROWS.exec(title)?.[1] ?? 0);
  if (rows.length < stated) {
    const message = `the table has ${rows.length} days but its first line promises ${stated}; it may have been cut short`;
    diagnostics.push(warning(last.at, "EOP_TRUNCATED", message));
  }
  return { file: source.file, format: "goddard", ut1Reference: "TAI", rows, diagnostics };
}
