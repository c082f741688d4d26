import type { Source } from "@difx/text";
import { quote } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { moduleKey, readModuleName } from "../module-name.js";
import { isKnownFormat, scanFormatName } from "../scan-format.js";
import { DIRLIST_TITLE } from "./read-dirlist.js";
import type { Report, Row } from "./rows.js";
import type { DirectoryHeader, DirectoryScan } from "./types.js";

/** The characters of a line that DiFX's readers have room for. */
const MAX_LINE = { dir: 253, dirlist: 510 };
/** 1998, before the first Mark5, to 2132. */
const [FIRST_MJD, LAST_MJD] = [51_000, 100_000];
/** Durations are rounded, so scans that touch can seem to overlap by a little. */
const OVERLAP_DAYS = 0.001 / SECONDS_PER_DAY;

function checkScan(scan: DirectoryScan, report: Report): void {
  const {
    number,
    line,
    name,
    mjd,
    second,
    duration,
    bytes,
    frameBytes,
    frame = 0,
    framesPerSecond,
    format,
  } = scan;
  const warn = (code: string, text: string): void => report(line, "warning", code, `scan ${number} ${text}`);
  const fatal = name === "" ? "has no name" : (frameBytes ?? 1) <= 0 ? "has no frame size" : undefined;
  if (fatal) {
    const message = `scan ${number} ${fatal}, for which DiFX refuses a whole .dir; mend the line, or remove the scan`;
    report(line, "error", "UNUSABLE_SCAN", message);
  }
  if (format !== undefined && format < 0) {
    warn("BAD_SCAN", `could not be decoded (${scanFormatName(format)})`);
    return;
  }
  if (format !== undefined && !isKnownFormat(format))
    warn("UNKNOWN_FORMAT", `has the unknown format ${format}`);
  if (duration <= 0 || (bytes ?? 1) <= 0) warn("EMPTY_SCAN", "has no length");
  if (mjd < FIRST_MJD || mjd > LAST_MJD || second < 0 || second >= SECONDS_PER_DAY + 1)
    warn("BAD_TIME", `starts at second ${second} of MJD ${mjd}, which is not a likely time`);
  if (framesPerSecond !== undefined && (frame < 0 || frame >= framesPerSecond))
    warn("BAD_TIME", `starts at frame ${frame} of a second that has ${framesPerSecond}`);
}

type Span = readonly [start: number, stop: number];

/** Reports each scan that starts inside one that starts earlier. */
function checkOverlaps(
  scans: readonly DirectoryScan[],
  what: string,
  spanOf: (scan: DirectoryScan) => Span,
  report: Report,
): void {
  const spans = scans.map((scan) => ({ scan, span: spanOf(scan) })).filter(({ span }) => span[1] > span[0]);
  let furthest: (typeof spans)[number] | undefined;
  for (const next of spans.sort((a, b) => a.span[0] - b.span[0])) {
    if (furthest && next.span[0] < furthest.span[1]) {
      const message = `scan ${next.scan.number} overlaps scan ${furthest.scan.number} in ${what}`;
      report(next.scan.line, "warning", "OVERLAP", message);
    }
    if (!furthest || next.span[1] > furthest.span[1]) furthest = next;
  }
}

export function checkScans(scans: readonly DirectoryScan[], report: Report): void {
  const names = new Map<string, number>();
  for (const scan of scans) {
    checkScan(scan, report);
    const first = names.get(scan.name);
    if (first === undefined) names.set(scan.name, scan.number);
    else
      report(scan.line, "warning", "REPEATED_NAME", `scan ${scan.number} has the same name as scan ${first}`);
  }
  const decoded = scans.filter(({ format = 0 }) => format >= 0);
  for (const [index, { number, line, startMjd }] of decoded.entries()) {
    const before = decoded[index - 1];
    if (before && startMjd < before.startMjd)
      report(line, "warning", "OUT_OF_ORDER", `scan ${number} starts before scan ${before.number}`);
  }
  checkOverlaps(decoded, "time", ({ startMjd, stopMjd }) => [startMjd, stopMjd - OVERLAP_DAYS], report);
  checkOverlaps(decoded, "bytes", ({ startByte = 0, bytes = 0 }) => [startByte, startByte + bytes], report);
}

export function checkVsn({ vsn }: DirectoryHeader, file: string, line: number, report: Report): void {
  if (vsn === undefined) return;
  const named = readModuleName(
    file
      .slice(-64)
      .replace(/^.*[\\/]/s, "")
      .replace(/\.dir(list)?$/i, ""),
  );
  if (!readModuleName(vsn))
    report(line, "warning", "BAD_VSN", `${quote(vsn)} is not a module name like NRAO+123`);
  else if (named && named.name !== moduleKey(vsn))
    report(line, "error", "WRONG_MODULE", `the file is named for ${named.name}, but it lists ${vsn}`);
}

/** What editors do to a file, which this reader takes and DiFX's do not. Each kind is reported once. */
export function checkPlainness(
  source: Source,
  rows: readonly Row[],
  form: "dir" | "dirlist",
  report: Report,
): void {
  const warn = (row: Row | undefined, what: string): void => {
    if (row) report(row.line, "warning", "NOT_PLAIN", `DiFX cannot read a .${form} with ${what}`);
  };
  const [first] = rows;
  if (source.bom || source.encoding.startsWith("utf-16"))
    warn(first, "a byte-order mark or in UTF-16; save it as plain ASCII");
  warn(
    rows.find(({ end }) => end < source.text.length && source.text[end - 1] === "\r"),
    "CR line ends; save it with LF",
  );
  warn(
    rows.find(({ text }) => text.length > MAX_LINE[form]),
    `a line of over ${MAX_LINE[form]} characters`,
  );
  // DiFX ends a line at its first tab. Only the header of a .dir is spared.
  const tabbed = (row: Row): boolean => /^[^#\t]*\t\s*[^\s#]/.test(row.text);
  warn(
    rows.find((row) => (form === "dirlist" || row !== first) && tabbed(row)),
    "a tab in a line; use blanks",
  );
  if (form === "dir")
    warn(
      rows.find(({ text }) => /^\s*(#|$)/.test(text)),
      "a blank line or a comment; delete it",
    );
  else if (first?.text !== DIRLIST_TITLE) warn(first, `any first line but exactly "${DIRLIST_TITLE}"`);
}
