import { limitLines, type ReadOptions, readSource, splitLines, type TextInput } from "@difx/text";
import { parseCtime } from "@difx/time";
import { LONGEST_LINE, MOST_LINES } from "../limits.js";
import type { LogEntry, LogLevel, LogOrigin } from "./types.js";
import { readWeights } from "./weights.js";

/** By severity. */
export const LEVELS: readonly LogLevel[] = [
  "FATAL",
  "SEVERE",
  "ERROR",
  "WARNING",
  "INFO",
  "VERBOSE",
  "DEBUG",
];

const DIFXLOG = /^(\w{3}\s+\w{3}\s+\d{1,2}\s+\d\d:\d\d:\d\d\s+\d{4})\s+(-?\d{1,10})\s+/;
const BODY =
  /^(?:(\S+)\s+)?(FATAL|SEVERE|ERROR|WARNING|INFO|VERBOSE|DEBUG|STATUS|WEIGHTS(?=[\s\d+,;|-]|nan|inf|$))/;
const ERRORMON =
  /^((\d{4}-\d\d-\d\d)\s(\d\d:\d\d:\d\d)(?:[,.](\d{3}))?)\s+DiFXAlert\s+([A-Z]+)\s*MPI\[\s*(-?\d{1,10})\]\s+(\S+)\s+(\S+)/;

function alert(
  origin: LogOrigin,
  word: string,
  text: string,
): Extract<LogEntry, { kind: "alert" }> | undefined {
  const severity = LEVELS.indexOf(word as LogLevel);
  return severity < 0 ? undefined : { kind: "alert", ...origin, severity, level: word as LogLevel, text };
}

function readDifxlogLine(line: string): LogEntry | undefined {
  const head = DIFXLOG.exec(line);
  const body = head && BODY.exec(line.slice(head[0].length));
  if (!head || !body) return undefined;
  const [, stamp = "", rank] = head;
  const [, host = "", word = ""] = body;
  const time = parseCtime(stamp);
  if (!time) return undefined;
  const origin = { stamp, time, rank: Number(rank), host };
  const rest = line.slice(head[0].length + body[0].length);
  if (word === "WEIGHTS") {
    const weights = readWeights(rest);
    return weights && { kind: "weights", ...origin, weights };
  }
  if (/^\S/.test(rest)) return undefined;
  if (word !== "STATUS") return alert(origin, word, rest.trim());
  const status = /^(\S+)(.*)$/s.exec(rest.trim());
  return status
    ? { kind: "status", ...origin, state: status[1] as string, text: (status[2] as string).trim() }
    : undefined;
}

function readErrormonLine(line: string): LogEntry | undefined {
  const match = ERRORMON.exec(line);
  if (!match) return undefined;
  const [head, stamp = "", date, clock, milliseconds = "000", level = "", rank, host = "", job = ""] = match;
  const time = new Date(`${date}T${clock}.${milliseconds}`);
  if (Number.isNaN(time.getTime())) return undefined;
  const rest = line.slice(head.length).trim();
  // Some versions run the name of the .input into the message.
  const text = rest.startsWith(`${job}.input`) ? rest.slice(`${job}.input`.length).trim() : rest;
  const entry = alert({ stamp, time, rank: Number(rank), host }, level, text);
  return entry && { ...entry, job };
}

/** Reads one line in the layout of difxlog or of errormon2; `undefined` for any other line. Never throws. */
export function parseLogLine(line: string): LogEntry | undefined {
  if (line.length > LONGEST_LINE) return undefined;
  const trimmed = line.trim();
  return readDifxlogLine(trimmed) ?? readErrormonLine(trimmed);
}

/** Reads a .difxlog, which may hold several runs. Lines of other kinds are skipped. */
export function parseLog(input: TextInput, options?: ReadOptions): LogEntry[] {
  const { text } = limitLines(readSource(input, options), { lines: MOST_LINES });
  return splitLines(text).flatMap((line) => parseLogLine(line) ?? []);
}
