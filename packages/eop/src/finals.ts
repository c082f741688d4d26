import type { ParseError, Source } from "@difx/text";
import { badRow, decimal, isComment, type Row, rowsOf } from "./rows.js";
import type { EopRow, EopTable } from "./table.js";

/** Two-digit year, month and day, then the MJD. */
const DATE = /^[ \d]\d[ \d]\d[ \d]\d (\d{5}\.\d\d)(?: |$)/;
/** Where each value stands, as offsets for `slice`. */
const X_POLE = [18, 27] as const;
const Y_POLE = [37, 46] as const;
const POLE_END = 55;
const UT1_UTC = [58, 68] as const;
/** `I` marks a measured value and `P` a prediction, once for the pole and once for UT1. */
const FLAGS = [16, 57] as const;

/** An editor may have put tabs for the blanks, with a stop every eight columns. No value lies past UT1. */
function columnsOf({ text }: Row): string {
  const [first = "", ...rest] = text.slice(0, UT1_UTC[1]).split("\t");
  return rest.reduce((line, part) => line.padEnd(line.length + 8 - (line.length % 8)) + part, first);
}

function misplaced(row: Row, problem: string): ParseError {
  return badRow(row, row.text.includes("\t") ? `${problem}, which its tabs have moved` : problem);
}

/** Whether it starts like one: a row whose columns have moved is then reported as that. */
export function isFinals({ text }: Row): boolean {
  return /^[ \t]{0,16}[ \t\d]{5}\d[ \t]\d{5}\.\d\d(?:[ \t]|$)/.test(text);
}

/** USNO's `finals.all`, `finals2000A.data` and the like, in fixed columns. */
export function readFinals(source: Source): EopTable {
  const rows: EopRow[] = [];
  for (const row of rowsOf(source)) {
    if (isComment(row)) continue;
    const text = columnsOf(row);
    const date = DATE.exec(text);
    if (!date) throw misplaced(row, "does not start with a date and an MJD in their columns");
    // The last rows wait for their values: they hold a date, and sometimes a forecast of the pole alone.
    const blankFrom = (column: number): boolean => text.slice(column, UT1_UTC[1]).trim() === "";
    if (blankFrom(date[0].length) || (text.length >= POLE_END && blankFrom(POLE_END))) continue;
    if (text.length < UT1_UTC[1])
      throw badRow(
        row,
        row.text.includes("\t") ? "is cut short, or its tabs have moved its columns" : "is cut short",
      );
    const [xPole, yPole, ut1] = [X_POLE, Y_POLE, UT1_UTC].map((columns) => decimal(text.slice(...columns)));
    const flags = FLAGS.map((column) => text.charAt(column).toUpperCase());
    if (
      xPole === undefined ||
      yPole === undefined ||
      ut1 === undefined ||
      flags.some((flag) => !/[A-Z]/.test(flag))
    ) {
      throw misplaced(row, "does not have x, y and UT1-UTC in their columns");
    }
    rows.push({ mjd: Number(date[1]), line: row.at.line, xPole, yPole, ut1, predicted: flags.includes("P") });
  }
  return { file: source.file, format: "finals", ut1Reference: "UTC", rows, diagnostics: [] };
}
