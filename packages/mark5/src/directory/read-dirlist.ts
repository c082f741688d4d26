import { quote } from "@difx/text";
import {
  decimalOrUnknown,
  type Entry,
  integer,
  type Listing,
  numbersOf,
  type Report,
  type Row,
  readTail,
  scanTimes,
  unreadField,
} from "./rows.js";
import type { DirectoryHeader, DirectoryScan, Mark5Recording } from "./types.js";

export const DIRLIST_TITLE = "VLBI baseband data listing";

const CLASSES_READ_BY_DIFX = ["mark5", "file"];
const KEYS = [
  ...["class", "version", "startMJD", "stopMJD", "vsn", "msn", "hash", "bankname", "realtime", "fastdir"],
  ...["synthetic", "mark5DirVersion", "mark5DirSubversion", "pathPrefix", "experiments", "station"],
];
const KEY_SPELLINGS = new Map(KEYS.map((key) => [key.toLowerCase(), key]));
const MAX_TOKENS = 4096;

interface Tokens {
  /** Without their quotes. An unquoted `=` or `,` is a word by itself. */
  readonly words: readonly string[];
  readonly isParameter: boolean;
  readonly comment: string;
  readonly fault?: string;
}

function tokenize(text: string): Tokens {
  const words: string[] = [];
  let isParameter = false;
  for (const match of text.matchAll(/"([^"]*)"|'([^']*)'|[=,#"']|[^\s=,#"']+/g)) {
    const [word, double, single] = match;
    if (word === "#") return { words, isParameter, comment: text.slice(match.index + 1) };
    if (word === '"' || word === "'")
      return { words, isParameter, comment: "", fault: "has a quote that is never closed" };
    if (words.length === MAX_TOKENS)
      return { words, isParameter, comment: "", fault: `has more than ${MAX_TOKENS} words` };
    isParameter ||= word === "=" && words.length === 1;
    words.push(double ?? single ?? word);
  }
  return { words, isParameter, comment: "" };
}

function readRecording(words: readonly string[]): Mark5Recording {
  // The column between the length and the frame repeats the whole part of the start second.
  return {
    startByte: integer(words[4]),
    bytes: integer(words[5]),
    frame: integer(words[7]),
    framesPerSecond: integer(words[8]),
    frameBytes: integer(words[9]),
    frameOffset: integer(words[10]),
    tracks: integer(words[11]),
    format: integer(words[12]),
  };
}

/** A scan, or what is wrong with its line. */
function readScan(
  { words, comment, fault }: Tokens,
  mark5: boolean,
): Omit<DirectoryScan, "number" | "line"> | string {
  const times = {
    mjd: integer(words[1]),
    second: decimalOrUnknown(words[2]),
    duration: decimalOrUnknown(words[3]),
  };
  const recording = mark5 ? readRecording(words) : undefined;
  const unread = unreadField({ ...times, ...recording });
  if (fault || unread) return fault ?? `has no number for its ${unread}`;
  const name = words[0] ?? "";
  return { name, ...scanTimes(times.mjd, times.second, times.duration), ...recording, ...readTail(comment) };
}

function headerOf(parameters: ReadonlyMap<string, string>): DirectoryHeader {
  const vsn = parameters.get("vsn") ?? parameters.get("msn");
  const bank = parameters.get("bankname")?.toUpperCase();
  const isTrue = (key: string): boolean => /^t(rue)?$/i.test(parameters.get(key) ?? "");
  return {
    ...(vsn && { vsn }),
    ...(bank && { bank }),
    ...numbersOf({
      signature: integer(parameters.get("hash")),
      version: integer(parameters.get("mark5DirVersion")),
      subversion: integer(parameters.get("mark5DirSubversion")),
    }),
    realtime: isTrue("realtime"),
    fast: isTrue("fastdir"),
    synthetic: isTrue("synthetic"),
    parameters: Object.fromEntries(parameters),
  };
}

function checkKeys(parameters: ReadonlyMap<string, string>, line: number, report: Report): void {
  const kind = parameters.get("class");
  const moduleKey = kind === "mark5" ? ["vsn"] : kind?.startsWith("mark6") ? ["msn"] : [];
  for (const key of ["class", "version", "startMJD", "stopMJD", ...moduleKey]) {
    if (parameters.has(key)) continue;
    report(line, key === "class" ? "error" : "warning", "MISSING_KEY", `the header has no "${key} = …" line`);
  }
  if (kind !== undefined && !CLASSES_READ_BY_DIFX.includes(kind)) {
    const message = `DiFX reads only the classes ${CLASSES_READ_BY_DIFX.join(" and ")}, not ${quote(kind)}`;
    report(line, "warning", "UNSUPPORTED_CLASS", message);
  }
}

function readParameter(
  { line }: Row,
  { words: [written = "", , ...value], fault }: Tokens,
  parameters: Map<string, string>,
  report: Report,
): void {
  const key = KEY_SPELLINGS.get(written.toLowerCase()) ?? written;
  if (key !== written) report(line, "warning", "NOT_PLAIN", `DiFX knows ${quote(written)} only as "${key}"`);
  if (fault || value.length === 0)
    report(line, "error", "BAD_LINE", `${quote(key)} ${fault ?? "has no value"}`);
  if (parameters.has(key))
    report(line, "warning", "REPEATED_KEY", `${quote(key)} is given again; the last stands`);
  const glue = (index: number): string =>
    index === 0 || [value[index - 1], value[index]].some((word) => word === "," || word === "=") ? "" : " ";
  parameters.set(key, value.map((word, index) => glue(index) + word).join(""));
}

/** Reads a .dirlist, given its title and the rows after it that hold something. */
export function readDirlist(title: Row, rows: readonly Row[], report: Report): Listing {
  const parameters = new Map<string, string>();
  const entries: Entry[] = [];
  for (const row of rows) {
    const { line } = row;
    const tokens = tokenize(row.text);
    if (tokens.isParameter) {
      readParameter(row, tokens, parameters, report);
      if (entries.length > 0)
        report(line, "error", "LATE_KEY", "a parameter follows the first scan; move it up to the header");
      continue;
    }
    const number = entries.length + 1;
    const scan = readScan(tokens, parameters.get("class")?.toLowerCase() === "mark5");
    if (typeof scan === "string")
      report(line, "error", "BAD_LINE", `scan ${number} ${scan}; mend the line, or remove the scan`);
    entries.push({ row, scan: typeof scan === "string" ? undefined : { number, line, ...scan } });
  }
  checkKeys(parameters, title.line, report);
  return { header: headerOf(parameters), entries };
}
