import { ParseError, quote, type ReadOptions, type TextInput } from "@difx/text";
import { readList } from "./limits.js";
import { readCount, readNumber } from "./numbers.js";
import { contentRows, joinLines, words } from "./rows.js";
import { writableCount, writableNumber } from "./writable.js";

/** A time during which a station's data are not wanted. */
export interface JobFlag {
  readonly startMjd: number;
  readonly stopMjd: number;
  /** An index into the job's telescope table. */
  readonly antenna: number;
}

/** Reads a .flag file: a count, then that many flags. */
export function parseFlags(input: TextInput, options?: ReadOptions): JobFlag[] {
  const source = readList(input, options);
  const [first, ...rows] = contentRows(source);
  if (!first)
    throw new ParseError(
      "EMPTY",
      { file: source.file, line: 1 },
      "the file is empty; one with no flags holds 0",
    );
  const count = readCount(first.text);
  if (count === undefined) {
    throw new ParseError(
      "BAD_VALUE",
      first.at,
      `expected the number of flags but found ${quote(first.text)}`,
    );
  }
  if (rows.length < count) {
    const detail = `the file declares ${count} flags but holds ${rows.length}; it may be cut short`;
    throw new ParseError("TRUNCATED", (rows.at(-1) ?? first).at, detail);
  }
  return rows.slice(0, count).map(({ text, at }) => {
    // difxio also takes `mjd(start,stop) antenna`.
    const [start = "", stop = "", index = ""] = words(text.replace(/^mjd\(([^,]*),([^)]*)\)/i, "$1 $2 "), 3);
    const startMjd = readNumber(start);
    const stopMjd = readNumber(stop);
    const antenna = readCount(index);
    if (startMjd === undefined || stopMjd === undefined || antenna === undefined) {
      throw new ParseError(
        "BAD_LINE",
        at,
        `expected a start MJD, a stop MJD and an antenna index but found ${quote(text)}`,
      );
    }
    return { startMjd, stopMjd, antenna };
  });
}

/** The text of a .flag file. */
export function formatFlags(flags: readonly JobFlag[]): string {
  const lines = flags.map(
    ({ startMjd, stopMjd, antenna }) =>
      `  ${writableNumber("a flag's start", startMjd)} ${writableNumber("a flag's stop", stopMjd)} ${writableCount("an antenna index", antenna)}`,
  );
  return joinLines([String(flags.length), ...lines]);
}
