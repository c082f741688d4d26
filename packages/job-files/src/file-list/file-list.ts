import {
  type Diagnostic,
  LineIndex,
  quote,
  type ReadOptions,
  type Severity,
  type Source,
  type TextInput,
} from "@difx/text";
import { readTime } from "@difx/time";
import { readList } from "../limits.js";
import { exactFixed, readNumber } from "../numbers.js";
import { contentRows, joinLines, present, type Row, words } from "../rows.js";
import { refuse, writableNumber, writableWord } from "../writable.js";
import { readListing } from "./listing.js";
import type { FileList, FileListEntry } from "./types.js";

const MAX_LINE = 254;

const readMjd = (text: string): number | undefined => readNumber(text) ?? readTime(text)?.mjd;

/**
 * Reads a list of `path start stop` lines, or a .dirlist or Mark5 .dir listing, which vex2difx takes in its place.
 * Real lists have damaged lines, so those are reported and not thrown.
 */
export function parseFileList(input: TextInput, options?: ReadOptions): FileList {
  const source = readList(input, options);
  const { entries, diagnostics } = readListing(contentRows(source)) ?? readPlainList(contentRows(source));
  return { entries, diagnostics: [...findOddBlanks(source), ...diagnostics].sort((a, b) => a.line - b.line) };
}

/** What separates words here, and not for vex2difx. A spreadsheet saves tabs, and a web page gives the others. */
const ODD_BLANKS = [
  [
    /(?<![^\r\n])[^#\t\r\n]*\t[ \t]*[^\s#]/,
    "vex2difx ends a line at a tab, and so loses this recording; use blanks throughout",
  ],
  [
    /(?<![^\r\n])[^#\r\n]*?[^\S\t-\r ]/,
    "vex2difx does not take a no-break space for a blank, and so misreads this line; retype it",
  ],
] as const;

/** The first line with each kind. */
function findOddBlanks({ text, file }: Source): Diagnostic[] {
  return ODD_BLANKS.flatMap(([pattern, message]): Diagnostic[] => {
    const offset = text.search(pattern);
    if (offset < 0) return [];
    return [
      {
        file,
        line: new LineIndex(text).positionAt(offset).line,
        severity: "warning",
        code: "ODD_BLANK",
        message,
      },
    ];
  });
}

function readPlainList(rows: Iterable<Row>): FileList {
  const entries: FileListEntry[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const { text, at } of rows) {
    const report = (severity: Severity, code: string, message: string): void => {
      diagnostics.push({ ...at, severity, code, message });
    };
    const [path = "", ...times] = words(text, 4);
    const [startMjd, stopMjd] = times.slice(0, 2).map(readMjd);
    const timed = [startMjd, stopMjd].filter((time) => time !== undefined).length;
    if (
      timed < times.length ||
      /\p{Cc}/u.test(path) ||
      (path.includes(".") && readNumber(path) !== undefined)
    ) {
      report("error", "BAD_LINE", `expected a path, a start MJD and a stop MJD but found ${quote(text)}`);
      continue;
    }
    entries.push({ path, ...present({ startMjd, stopMjd }) });
    if (startMjd === undefined) {
      report("warning", "NO_TIMES", `${quote(path)} has no times, so every job will list it`);
    } else if (stopMjd === undefined) {
      report(
        "error",
        "NO_STOP_TIME",
        `${quote(path)} has a start time but no stop time; add it, or remove the line`,
      );
    } else if (stopMjd < startMjd) {
      report(
        "error",
        "STOP_BEFORE_START",
        `${quote(path)} stops at ${stopMjd}, before it starts at ${startMjd}`,
      );
    }
    if (text.length > MAX_LINE)
      report("warning", "LONG_LINE", `the line is longer than DiFX's ${MAX_LINE} characters`);
  }
  return { entries, diagnostics };
}

/** The text of a file list. Each entry has both times or neither. */
export function formatFileList(entries: readonly FileListEntry[]): string {
  return joinLines(
    entries.map(({ path, startMjd, stopMjd }) => {
      const times = [startMjd, stopMjd].filter((time) => time !== undefined);
      const columns = times.map((time) => exactFixed(writableNumber(`a time of ${quote(path)}`, time), 8));
      const line = [writableWord("a path", path), ...columns].join(" ");
      if (times.length === 1) refuse("an entry", line, "vex2difx needs both times or neither");
      if ((stopMjd ?? 0) < (startMjd ?? 0)) refuse("an entry", line, "it stops before it starts");
      if (line.length > MAX_LINE)
        refuse("an entry", line, `DiFX reads at most ${MAX_LINE} characters of a line`);
      return line;
    }),
  );
}
