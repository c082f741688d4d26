import { type FileListEntry, parseFileList } from "@difx/job-files";
import {
  type Diagnostic,
  type ReadOptions,
  readSource,
  type Source,
  splitLines,
  type TextInput,
} from "@difx/text";
import { readTime } from "@difx/time";
import { Findings, shown } from "./findings.js";

/** A recording that a file list names, with the line that names it. */
export interface ListedFile extends FileListEntry {
  readonly line: number;
}

/** A file list as vex2difx takes it. */
export interface JudgedList {
  /** `rejected`: it reads nothing from the list, and goes on. `fatal`: it stops, even if no station uses the list. */
  readonly verdict: "read" | "rejected" | "fatal";
  readonly files: readonly ListedFile[];
  readonly diagnostics: readonly Diagnostic[];
}

interface Row {
  readonly line: number;
  readonly words: readonly string[];
}

const EARLIEST_MJD = 10_000;
const LATEST_MJD = 1_000_000;
const LONGEST_LINE = 254;
/** The first line of a .dirlist, or of a Mark5 .dir. */
const LISTING = /^(VLBI baseband data listing$|\S{8} \d+ [A-Z]( |$))/i;

function mjdOf(text = ""): number {
  return /^\d+\.?\d*$/.test(text) ? Number(text) : (readTime(text)?.mjd ?? Number(text));
}

/** One bad line among those with times makes vex2difx give up the list; a line without them is passed over. */
function readTimed(file: string, rows: readonly Row[], findings: Findings): ListedFile[] | undefined {
  const files: ListedFile[] = [];
  let rejected = false;
  for (const { line, words } of rows) {
    const [path = "", start, stop] = words;
    const [startMjd, stopMjd] = [mjdOf(start), mjdOf(stop)];
    const text = (): string => `"${shown(words.join(" "))}"`;
    if (stop === undefined) {
      const message = (): string => `vex2difx passes over ${text()}; give a path, a start MJD and a stop MJD`;
      findings.warn(start === undefined ? "NO_TIMES" : "NO_STOP_TIME", { file, line }, message);
    } else if (startMjd >= EARLIEST_MJD && startMjd <= LATEST_MJD && stopMjd >= startMjd) {
      files.push({ path, startMjd, stopMjd, line });
    } else {
      rejected = true;
      const backwards = stopMjd < startMjd;
      const fault = backwards ? "stops before it starts" : "is not a path, a start MJD and a stop MJD";
      const message = (): string =>
        `${text()} ${fault}, so vex2difx reads nothing from this list; mend the line`;
      findings.add("error", backwards ? "STOP_BEFORE_START" : "BAD_LINE", { file, line }, message);
    }
  }
  return rejected ? undefined : files;
}

function readBare(source: Source, rows: readonly Row[], findings: Findings): ListedFile[] | undefined {
  const { file, text } = source;
  const unended = text.endsWith("\n") ? undefined : splitLines(text).length;
  const read = rows.filter(({ line }) => line !== unended);
  if (unended !== undefined && read.length < rows.length) {
    const message = "vex2difx ignores this last line; end it with a newline";
    findings.warn("NO_LAST_NEWLINE", { file, line: unended }, message);
  }
  const halfTimed = read.filter(({ words }) => words.length === 2);
  for (const { line, words } of halfTimed) {
    const message = `"${shown(words.join(" "))}" has no stop time, which stops vex2difx; add it`;
    findings.add("error", "NO_STOP_TIME", { file, line }, message);
  }
  if (halfTimed.length > 0) return undefined;
  if (read[0]) {
    const message =
      "the list has no times, so every job will name all its files; vsum -s or m5bsum -s adds them";
    findings.warn("NO_TIMES", { file, line: read[0].line }, message);
  }
  return read.map(({ line, words: [path = ""] }) => ({ path, line }));
}

function checkSavedForm({ file, text, encoding, bom }: Source, findings: Findings): void {
  const at = { file, line: 1 };
  if (encoding.startsWith("utf-16")) {
    findings.add("error", "UTF_16", at, "vex2difx cannot read UTF-16; save the file as UTF-8");
  } else if (bom) {
    const message =
      "vex2difx takes the byte-order mark for part of the first line; save the file without one";
    findings.warn("BYTE_ORDER_MARK", at, message);
  }
  if (/\r[^\r\n]/.test(text)) {
    const message = "vex2difx does not take a lone CR for a line end; save the file with LF line ends";
    findings.warn("CARRIAGE_RETURN", at, message);
  }
}

/** Reads a file list by the rules of vex2difx, which forgives some damaged lines and not others. */
export function judgeFileList(input: TextInput, options?: ReadOptions): JudgedList {
  const source = readSource(input, options);
  const { file } = source;
  const findings = new Findings();
  checkSavedForm(source, findings);
  // The reader goes first, since it refuses a list that is over its limits.
  const parsed = parseFileList(input, options);
  const rows: Row[] = [];
  for (const [index, text] of splitLines(source.text).entries()) {
    const content = (text.split("#", 1)[0] ?? "").trim();
    if (content === "") continue;
    rows.push({ line: index + 1, words: content.split(/\s+/, 4) });
    if (content.length > LONGEST_LINE) {
      const message = `vex2difx cuts a line after ${LONGEST_LINE} characters; shorten the path`;
      findings.warn("LONG_LINE", { file, line: index + 1 }, message);
    }
  }
  if (rows.length === 0) findings.warn("EMPTY_LIST", { file, line: 1 }, "the list names no file");

  let files: ListedFile[] | undefined;
  let failure: JudgedList["verdict"] = "rejected";
  const isListing = LISTING.test(rows[0]?.words.join(" ") ?? "");
  for (const { code, message, ...at } of parsed.diagnostics) {
    if (isListing || code === "ODD_BLANK") findings.warn(code, at, message);
  }
  if (isListing) files = parsed.entries.map((entry) => ({ ...entry, line: 1 }));
  else if (rows.some(({ words }) => words.length >= 3)) files = readTimed(file, rows, findings);
  else [files, failure] = [readBare(source, rows, findings), "fatal"];

  const diagnostics = findings.listed.toSorted((a, b) => a.line - b.line);
  if (source.encoding.startsWith("utf-16")) return { verdict: "rejected", files: [], diagnostics };
  return { verdict: files ? "read" : failure, files: files ?? [], diagnostics };
}

/**
 * The faults of a file list, in line order. An error is one that makes vex2difx give up the whole list.
 * @throws `TOO_LARGE`.
 */
export function checkFileList(input: TextInput, options?: ReadOptions): Diagnostic[] {
  return [...judgeFileList(input, options).diagnostics];
}
