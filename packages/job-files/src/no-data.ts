import { ParseError, quote, type ReadOptions, type TextInput } from "@difx/text";
import { readList } from "./limits.js";
import { contentRows, joinLines, words } from "./rows.js";
import { writableCount, writableWord } from "./writable.js";

/** The stations that vex2difx left out of a job because they had no data for it. */
export interface NoDataEntry {
  /** The number that ends the job's name. */
  readonly job: number;
  readonly stations: readonly string[];
}

const TITLE = "The following job number(s) had antennas removed because they have no baseband data:";

/** Reads a .nodata file. */
export function parseNoData(input: TextInput, options?: ReadOptions): NoDataEntry[] {
  return Array.from(contentRows(readList(input, options)), ({ text, at }, index) => {
    const match = /^job\s+(\d{1,15})\s*:(.*)$/is.exec(text);
    if (match) return { job: Number(match[1]), stations: words(match[2] as string) };
    if (index === 0 && text.endsWith(":")) return undefined;
    throw new ParseError("BAD_LINE", at, `expected a line like "job 4 : FD" but found ${quote(text)}`);
  }).filter((entry) => entry !== undefined);
}

/** The text of a .nodata file. */
export function formatNoData(entries: readonly NoDataEntry[]): string {
  const lines = entries.map(({ job, stations }) =>
    [
      `job ${writableCount("a job number", job)} :`,
      ...stations.map((name) => writableWord("a station", name)),
    ].join(" "),
  );
  return joinLines([TITLE, ...lines]);
}
