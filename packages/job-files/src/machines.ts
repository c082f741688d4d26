import { ParseError, quote, type ReadOptions, type TextInput } from "@difx/text";
import { keyColumn } from "./key-value/line.js";
import { readList } from "./limits.js";
import { readCount } from "./numbers.js";
import { contentRows, joinLines, words } from "./rows.js";
import { refuse, writableCount, writableWord } from "./writable.js";

/** A host name, an address or `user@host`. A leading hyphen would make it an option of ssh. */
export const HOST = /^[\p{L}\p{N}_:][\p{L}\p{N}_.:@%-]*$/u;

/** Reads a .machines file: the host of each MPI rank, in order. Options such as `slots=2` are left out. */
export function parseMachines(input: TextInput, options?: ReadOptions): string[] {
  return Array.from(contentRows(readList(input, options)), ({ text, at }) => {
    const [host = ""] = words(text, 1);
    if (HOST.test(host)) return host;
    throw new ParseError("BAD_VALUE", at, `${quote(host)} is not a host name`);
  });
}

export function writableHost(host: string): string {
  return HOST.test(writableWord("a host", host)) ? host : refuse("a host", host, "it is not a host name");
}

/** The text of a .machines file: the manager, each datastream, then each processing rank. */
export function formatMachines(hosts: readonly string[]): string {
  return joinLines(hosts.map(writableHost));
}

/** Reads a .threads file: the threads of each processing rank, in order. */
export function parseThreads(input: TextInput, options?: ReadOptions): number[] {
  const source = readList(input, options);
  const [first, ...rows] = [...contentRows(source)].filter(({ text }) => !text.startsWith("@"));
  if (!first) throw new ParseError("EMPTY", { file: source.file, line: 1 }, "the file is empty");
  const count = readCount(/^NUMBER\s+OF\s+CORES\s*:(.*)$/is.exec(first.text)?.[1]?.trim() ?? "");
  if (count === undefined) {
    throw new ParseError(
      "BAD_LINE",
      first.at,
      `expected "NUMBER OF CORES:" and a count but found ${quote(first.text)}`,
    );
  }
  if (rows.length < count) {
    const detail = `the file declares ${count} cores but lists ${rows.length}; it may be cut short`;
    throw new ParseError("TRUNCATED", (rows.at(-1) ?? first).at, detail);
  }
  return rows.slice(0, count).map(({ text, at }) => {
    const threads = readCount(text);
    if (threads) return threads;
    throw new ParseError(
      "BAD_VALUE",
      at,
      `expected a number of threads, 1 or more, but found ${quote(text)}`,
    );
  });
}

/** The text of a .threads file. */
export function formatThreads(threads: readonly number[]): string {
  const lines = threads.map((count) => String(writableCount("a number of threads", count, 1)));
  return joinLines([keyColumn("NUMBER OF CORES") + threads.length, ...lines]);
}
