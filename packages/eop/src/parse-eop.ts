import { ParseError, type ReadOptions, type TextInput } from "@difx/text";
import { isFinals, readFinals } from "./finals.js";
import { isGoddard, readGoddard } from "./goddard.js";
import { dayName, firstDataRow, readTable, wrongKind } from "./rows.js";
import type { EopRow, EopTable } from "./table.js";

/** The pole wanders by well under an arcsecond, so more than this is a misread column or another unit. */
const MOST_POLE_ARCSECONDS = 2;
const MOST_MJD = 100_000;

/**
 * Reads a Goddard (`usno_finals.erp`) or USNO finals table, telling them apart by their content.
 * @throws `ParseError`: `NOT_EOP` for any other text, `BAD_ROW` for a damaged table, or `TOO_LARGE`.
 */
export function parseEop(input: TextInput, options?: ReadOptions): EopTable {
  const source = readTable(input, options);
  const first = firstDataRow(source);
  const table =
    first && (isGoddard(first) ? readGoddard(source, first) : isFinals(first) && readFinals(source));
  if (!first || !table) throw wrongKind("NOT_EOP", source, "a Goddard (EOP-MOD) or USNO finals table");
  if (table.rows.length === 0) {
    throw new ParseError("NOT_EOP", first.at, "the table has no day with values; fetch the file again");
  }
  table.rows.forEach((row, index) => {
    const problem = problemWith(row, table.rows[index - 1]);
    if (problem)
      throw new ParseError(
        "BAD_ROW",
        { file: source.file, line: row.line },
        `${problem}; fetch the file again`,
      );
  });
  return table;
}

function problemWith({ mjd, xPole, yPole }: EopRow, previous: EopRow | undefined): string | undefined {
  if (!(mjd >= 0 && mjd < MOST_MJD)) return `the date works out as MJD ${mjd}, which no table covers`;
  if (previous && mjd <= previous.mjd)
    return `${dayName(mjd)} does not come after the day on line ${previous.line}`;
  if (Math.hypot(xPole, yPole) > MOST_POLE_ARCSECONDS)
    return `the pole cannot be at ${xPole}, ${yPole} arcseconds`;
  return undefined;
}
