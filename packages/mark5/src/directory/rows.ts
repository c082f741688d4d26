import { type Diagnostic, ParseError, type Severity, type Source } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import type { DirectoryHeader, DirectoryScan } from "./types.js";

/** Three times the scans that a module's own directory has room for. */
const MAX_LINES = 200_000;

/** A line without its end. `start` and `end` are offsets in the text, and take in the line's end. */
export interface Row {
  readonly text: string;
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

/** A row that stands where a scan should. A damaged one has no scan, but still takes a number. */
export interface Entry {
  readonly row: Row;
  readonly scan: DirectoryScan | undefined;
}

/** What reading either form of directory gives. */
export interface Listing {
  readonly header: DirectoryHeader;
  readonly entries: readonly Entry[];
}

export type Report = (line: number, severity: Severity, code: string, message: string) => void;

export function reporter(file: string, diagnostics: Diagnostic[]): Report {
  return (line, severity, code, message) => {
    diagnostics.push({ file, line, severity, code, message });
  };
}

export function splitRows({ text, file }: Source): Row[] {
  const rows: Row[] = [];
  const ending = /\r\n|\r|\n|$/g;
  for (let start = 0; start < text.length; start = ending.lastIndex) {
    const line = rows.length + 1;
    if (line > MAX_LINES)
      throw new ParseError("TOO_LARGE", { file, line }, `the directory has more than ${MAX_LINES} lines`);
    const { index } = ending.exec(text) as RegExpExecArray;
    rows.push({ text: text.slice(start, index), line, start, end: ending.lastIndex });
  }
  return rows;
}

/** `NaN` unless the word is a whole number that a double holds exactly. */
export function integer(word = ""): number {
  return /^[+-]?\d{1,16}$/.test(word) && Number.isSafeInteger(Number(word)) ? Number(word) : Number.NaN;
}

/** `NaN` unless the word is a finite decimal number. */
export function decimal(word = ""): number {
  const value = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(word) ? Number(word) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

/** C prints these for the times of a scan whose frame rate it could not find. */
export function decimalOrUnknown(word = ""): number {
  return /^[+-]?(?:nan|inf)$/i.test(word) ? 0 : decimal(word);
}

/** The first of these fields that is not a number. */
export function unreadField(fields: Readonly<Record<string, number>>): string | undefined {
  return Object.keys(fields).find((name) => Number.isNaN(fields[name]));
}

export function scanTimes(
  mjd: number,
  second: number,
  duration: number,
): Pick<DirectoryScan, "mjd" | "second" | "duration" | "startMjd" | "stopMjd"> {
  const startMjd = mjd + second / SECONDS_PER_DAY;
  return { mjd, second, duration, startMjd, stopMjd: mjd + (second + duration) / SECONDS_PER_DAY };
}

/** What mk5dir puts after a scan's name, and 2dirlist carries over into a comment. */
export function readTail(tail: string): Pick<DirectoryScan, "error" | "threads"> {
  const error = /\bError='([^']{0,200})'/i.exec(tail)?.[1];
  const threads = /\bThreads=(\d[\d,]*)/i.exec(tail)?.[1];
  return {
    ...(error && { error }),
    ...(threads && { threads: threads.split(",").filter(Boolean).map(Number) }),
  };
}

/** The fields that are numbers, for spreading into a result whose absent fields should be absent. */
export function numbersOf<Key extends string>(fields: Record<Key, number>): Partial<Record<Key, number>> {
  const present = Object.entries<number>(fields).filter(([, value]) => !Number.isNaN(value));
  return Object.fromEntries(present) as Partial<Record<Key, number>>;
}
