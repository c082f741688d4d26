import type { Diagnostic } from "@difx/text";
import { quote } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { readNumber } from "../numbers.js";
import { type Row, words } from "../rows.js";
import type { FileList, FileListEntry } from "./types.js";

const DIRLIST_TITLE = /^VLBI baseband data listing$/i;
const MARK5_HEADER = /^\S{8}\s+\d+\s+[A-Z](?:\s|$)/i;
const PARAMETER = /^([\w.-]+)\s*=(.*)$/s;

const unquote = (text: string): string => text.replace(/^(["'])(.*)\1$/s, "$2");

const toNumber = (text: string): number => readNumber(text) ?? Number.NaN;

function span(
  path: string,
  mjd = Number.NaN,
  second = Number.NaN,
  duration = Number.NaN,
): FileListEntry | undefined {
  if (!Number.isFinite(mjd + second + duration)) return undefined;
  return {
    path,
    startMjd: mjd + second / SECONDS_PER_DAY,
    stopMjd: mjd + (second + duration) / SECONDS_PER_DAY,
  };
}

function collect(rows: Iterable<Row>, read: (columns: string[]) => FileListEntry | undefined): FileList {
  const entries: FileListEntry[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const { text, at } of rows) {
    const entry = read(words(text));
    const message = `expected a scan's name and times but found ${quote(text)}`;
    if (entry) entries.push(entry);
    else diagnostics.push({ ...at, severity: "error", code: "BAD_LINE", message });
  }
  return { entries, diagnostics };
}

function readDirList(rows: readonly Row[]): FileList {
  let prefix = "";
  const scans = rows.filter(({ text }) => {
    const [, key, value = ""] = PARAMETER.exec(text) ?? [];
    if (key === "pathPrefix") prefix = unquote(value.trim());
    return key === undefined;
  });
  return collect(scans, ([name = "", ...times]) =>
    span(prefix + unquote(name), ...times.slice(0, 3).map(toNumber)),
  );
}

function readMark5Scan(columns: readonly string[]): FileListEntry | undefined {
  const [mjd, second = Number.NaN, frame = 0, framesPerSecond = 0, duration] = columns
    .slice(2, 7)
    .map(toNumber);
  const name = columns[11];
  return name === undefined
    ? undefined
    : span(name, mjd, second + (framesPerSecond > 0 ? frame / framesPerSecond : 0), duration);
}

/** The names and times in a .dirlist or a Mark5 .dir; `undefined` if the rows are neither. */
export function readListing(rows: Generator<Row>): FileList | undefined {
  const first: Row | undefined = rows.next().value;
  if (DIRLIST_TITLE.test(first?.text ?? "")) return readDirList([...rows]);
  return MARK5_HEADER.test(first?.text ?? "") ? collect(rows, readMark5Scan) : undefined;
}
