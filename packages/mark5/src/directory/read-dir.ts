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
import type { DirectoryHeader, DirectoryScan } from "./types.js";

/** What stands before the count, the count, and the bank. */
export const DIR_HEADER: RegExp = /^(\s*\S{1,64}\s+)(\d{1,15})\s+([A-Z@])(?!\S)/i;

const NUMBER_COLUMNS = 11;
const FLAGS = ["NORMAL", "RT", "Fast", "Synth"];

function readHeader({ text, line }: Row, report: Report): DirectoryHeader {
  const [vsn, count, bank = "", ...rest] = text.trim().split(/\s+/, 32);
  const [signature = Number.NaN, version = Number.NaN, subversion = Number.NaN] = rest
    .map((word) => integer(word))
    .filter((value) => !Number.isNaN(value));
  for (const word of rest.filter((each) => Number.isNaN(integer(each)) && !FLAGS.includes(each))) {
    const message = `DiFX ignores ${quote(word)} in the header; the words it knows are ${FLAGS.join(", ")}`;
    report(line, "warning", "UNKNOWN_FLAG", message);
  }
  const has = (flag: string): boolean => rest.some((word) => word.toLowerCase() === flag);
  return {
    vsn,
    count: Number(count),
    bank: bank.toUpperCase(),
    ...numbersOf({ signature, version, subversion }),
    realtime: has("rt"),
    fast: has("fast"),
    synthetic: has("synth"),
  };
}

function readScan({ text, line }: Row, number: number, report: Report): DirectoryScan | undefined {
  const words = text.trim().split(/\s+/, NUMBER_COLUMNS + 1);
  const fields = {
    startByte: integer(words[0]),
    bytes: integer(words[1]),
    mjd: integer(words[2]),
    second: integer(words[3]),
    frame: integer(words[4]),
    framesPerSecond: integer(words[5]),
    duration: decimalOrUnknown(words[6]),
    frameBytes: integer(words[7]),
    frameOffset: integer(words[8]),
    tracks: integer(words[9]),
    format: integer(words[10]),
  };
  const unread = unreadField(fields);
  if (unread) {
    const found = words[Object.keys(fields).indexOf(unread)];
    const cause = found === undefined ? `ends before its ${unread}` : `has ${quote(found)} for its ${unread}`;
    report(line, "error", "BAD_LINE", `scan ${number} ${cause}; mend the line, or remove the scan`);
    return undefined;
  }
  const { mjd, second, duration, ...recording } = fields;
  const fraction = recording.framesPerSecond > 0 ? recording.frame / recording.framesPerSecond : 0;
  const name = words[NUMBER_COLUMNS] ?? "";
  return {
    number,
    line,
    name,
    ...scanTimes(mjd, second + fraction, duration),
    ...recording,
    ...readTail(text),
  };
}

/** Reads a .dir, given its header and the rows after it that hold something. */
export function readDir(first: Row, rows: readonly Row[], report: Report): Listing {
  const header = readHeader(first, report);
  const entries = rows.map((row, index): Entry => ({ row, scan: readScan(row, index + 1, report) }));
  const { count = 0 } = header;
  if (count !== entries.length) {
    const effect = count > entries.length ? "refuse it as cut short" : `see only the first ${count}`;
    const message = `the header says ${count} scans, but the file has ${entries.length}; mk5dir and mk5cp ${effect}`;
    report(first.line, "error", "COUNT_MISMATCH", message);
  }
  return { header, entries };
}
