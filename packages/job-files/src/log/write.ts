import { printable } from "@difx/text";
import { formatCtime } from "@difx/time";
import { refuse } from "../writable.js";
import { LEVELS } from "./read.js";
import type { LogEntryDraft } from "./types.js";
import { formatWeights } from "./weights.js";

/** Options of `formatLogEntry`. */
export interface LogFormatOptions {
  /** A `printf` format for each weight, as `DIFX_WEIGHTS_FORMAT` gives one. By default `%5.2f`. */
  readonly weightsFormat?: string | undefined;
}

/** Messages come off the network, and one that held a line break could forge a line of the log. */
const oneLine = (text: string): string => printable(text.replace(/\r\n|[\r\n\u2028\u2029]/g, " "));

const oneWord = (text: string): string => printable(text.trim().replace(/\s+/g, "_")) || "-";

/**
 * One line as difxlog writes it, without the line end. Line breaks in the text become blanks, and other
 * control characters are spelt out.
 */
export function formatLogEntry(entry: LogEntryDraft, options: LogFormatOptions = {}): string {
  if (Number.isNaN(entry.time.getTime())) refuse("a log entry's time", "Invalid Date", "it has no stamp");
  const rank = Math.abs(entry.rank) < 2 ** 31 ? Math.trunc(entry.rank) : -1;
  const origin = `${formatCtime(entry.time)} ${String(rank).padStart(3)} ${oneWord(entry.host)}`;
  switch (entry.kind) {
    case "alert": {
      const level = LEVELS[Math.min(Math.max(Math.trunc(entry.severity), 0), LEVELS.length - 1)] ?? "ERROR";
      return `${origin} ${level === "VERBOSE" ? "INFO" : level}  ${oneLine(entry.text)}`;
    }
    case "status":
      return `${origin}  STATUS ${oneWord(entry.state)}  ${oneLine(entry.text)}`;
    case "weights":
      return `${origin}  WEIGHTS${formatWeights(entry.weights, options.weightsFormat)}`;
  }
}
