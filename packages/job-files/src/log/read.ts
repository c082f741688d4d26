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
const BODY_IN_ANY_CASE = new RegExp(BODY, "i");
const ERRORMON =
  /^((\d{4}-\d\d-\d\d)\s(\d\d:\d\d:\d\d)(?:[,.](\d{3}))?)\s+DiFXAlert\s+([A-Z]+)\s*MPI\[\s*(-?\d{1,10})\]\s+(\S+)\s+(\S+)/i;

/** The states that DiFX sends, by their names in lower case. */
const STATES = new Map(
  "Spawning Starting Running Ending Done Aborting Terminating Terminated MpiDone Crashed"
    .split(" ")
    .map((state) => [state.toLowerCase(), state]),
);

function alert(
  origin: LogOrigin,
  word: string,
  text: string,
): Extract<LogEntry, { kind: "alert" }> | undefined {
  const level = word.toUpperCase() as LogLevel;
  const severity = LEVELS.indexOf(level);
  return severity < 0 ? undefined : { kind: "alert", ...origin, severity, level, text };
}

function readDifxlogLine(line: string, layout: RegExp): LogEntry | undefined {
  const head = DIFXLOG.exec(line);
  const body = head && layout.exec(line.slice(head[0].length));
  if (!head || !body) return undefined;
  const [, stamp = "", rank] = head;
  const [host = "", word = ""] = [body[1], body[2]?.toUpperCase()];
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
  const [, state, text = ""] = /^(\S+)(.*)$/s.exec(rest.trim()) ?? [];
  if (state === undefined) return undefined;
  return { kind: "status", ...origin, state: STATES.get(state.toLowerCase()) ?? state, text: text.trim() };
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

/** Reads one line in the layout of difxlog or of errormon2, in any letter case; `undefined` for any other line. */
export function parseLogLine(line: string): LogEntry | undefined {
  if (line.length > LONGEST_LINE) return undefined;
  const trimmed = line.trim();
  // DiFX's own case comes first, so that in a line with no host, `INFO  error in…` is not an error from a host INFO.
  return (
    readDifxlogLine(trimmed, BODY) ?? readDifxlogLine(trimmed, BODY_IN_ANY_CASE) ?? readErrormonLine(trimmed)
  );
}

/** Reads a .difxlog, which may hold several runs. Lines of other kinds are skipped. */
export function parseLog(input: TextInput, options?: ReadOptions): LogEntry[] {
  const { text } = limitLines(readSource(input, options), { lines: MOST_LINES });
  return splitLines(text).flatMap((line) => parseLogLine(line) ?? []);
}
