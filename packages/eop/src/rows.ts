import {
  type Diagnostic,
  type Location,
  limitLines,
  ParseError,
  printable,
  type ReadOptions,
  readSource,
  type Source,
  splitLines,
  type TextInput,
} from "@difx/text";
import { formatIsoTime } from "@difx/time";

/** A row for each day since 1962 makes under 25,000. */
const MOST_LINES = 500_000;
const LONGEST_QUOTE = 50;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;

/** A line that is not blank. */
export interface Row {
  readonly text: string;
  readonly at: Location;
}

export function readTable(input: TextInput, options: ReadOptions | undefined): Source {
  return limitLines(readSource(input, options), { lines: MOST_LINES });
}

export function* rowsOf({ text, file }: Source): Generator<Row> {
  for (const [index, line] of splitLines(text).entries()) {
    if (line.trim() !== "") yield { text: line, at: { file, line: index + 1 } };
  }
}

export function isComment({ text }: Row): boolean {
  return text.trimStart().startsWith("#");
}

/** The first row that is no comment. */
export function firstDataRow(source: Source): Row | undefined {
  for (const row of rowsOf(source)) if (!isComment(row)) return row;
  return undefined;
}

/** A plain decimal number; `undefined` for anything else, such as blanks, `0x10` or Fortran's `*****`. */
export function decimal(text: string | undefined): number | undefined {
  const trimmed = text?.trim() ?? "";
  return trimmed.length <= 24 && NUMBER.test(trimmed) ? Number(trimmed) : undefined;
}

/** Rounds off the noise of binary arithmetic. No table has more than seven decimals. */
export function tidy(value: number): number {
  return Number(value.toFixed(9)) + 0;
}

/** `2017-01-01 (MJD 57754)`. */
export function dayName(mjd: number): string {
  return `${formatIsoTime(Math.floor(mjd)).slice(0, 10)} (MJD ${Math.floor(mjd)})`;
}

function quoted(text: string): string {
  const trimmed = text.trim();
  return `"${printable(trimmed.slice(0, LONGEST_QUOTE))}${trimmed.length > LONGEST_QUOTE ? "…" : ""}"`;
}

export function badRow(row: Row, problem: string): ParseError<"BAD_ROW"> {
  return new ParseError("BAD_ROW", row.at, `${quoted(row.text)} ${problem}; fetch the file again`);
}

export function warning(at: Location, code: string, message: string): Diagnostic {
  return { ...at, severity: "warning", code, message };
}

/** The error for text that is none of the `expected` formats, saying what it is if that is plain. */
export function wrongKind<Code extends string>(
  code: Code,
  source: Source,
  expected: string,
): ParseError<Code> {
  const first = firstDataRow(source);
  const start = source.text.slice(0, 2000);
  let cause = first ? `it starts with ${quoted(first.text)}` : "it holds no data";
  if (/<(?:!doctype|html|head|body|\?xml)\b/i.test(start)) {
    cause =
      "it is a web page, perhaps a login or error page; use an address that needs no login, or a local copy";
  } else if (start.startsWith("\x1f")) cause = "it is compressed; unpack it first";
  return new ParseError(
    code,
    first?.at ?? { file: source.file, line: 1 },
    `this is not ${expected}: ${cause}`,
  );
}
