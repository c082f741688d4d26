import { ParseError, quote, type ReadOptions, type TextInput } from "@difx/text";
import { readList } from "../limits.js";
import { HOST } from "../machines.js";
import { readCount } from "../numbers.js";
import { contentRows, present, type Row, words } from "../rows.js";
import type { Cluster, ClusterFormat, ClusterNode } from "./types.js";

/** The most nodes that a cluster file may name, counting every member of a range each time that it is given. */
export const MAX_CLUSTER_NODES = 100_000;

const MAX_NAME = 255;
const VERSION = /^version\s*=(.*)$/is;

type Settings = Omit<ClusterNode, "name">;

function count({ at }: Row, text: string | undefined, what: string): number {
  const value = readCount(text?.trim() ?? "");
  if (value !== undefined) return value;
  throw new ParseError(
    "BAD_VALUE",
    at,
    `expected ${what} but found ${text ? quote(text.trim()) : "nothing"}`,
  );
}

/** What follows the name, or the flag: threads, then addresses after a comma or a blank. */
function readResources(
  row: Row,
  columns: readonly string[],
): Pick<Settings, "threads" | "urls" | "dataPaths"> {
  const [threads, ...addresses] = words(columns.join(" "));
  const urls = addresses.map((address) => (address.startsWith("/") ? `file://${address}` : address));
  const stray = urls.find((url) => !/^[a-z][a-z\d+.-]*:\/\//i.test(url));
  if (stray !== undefined) {
    throw new ParseError(
      "BAD_VALUE",
      row.at,
      `expected an address such as file:///data but found ${quote(stray)}`,
    );
  }
  const dataPaths = urls.filter((url) => /^file:\/\/./i.test(url)).map((url) => url.slice("file://".length));
  return { threads: count(row, threads, "a number of threads"), urls, dataPaths };
}

function readRow(row: Row, format: ClusterFormat, first: boolean): [pattern: string, settings: Settings] {
  if (format === "pydifx") {
    const [name = "", ...columns] = words(row.text);
    const ranks = count(row, columns[0], "a number of cores");
    const threads = ranks * count(row, columns[1], "a number of threads");
    const datastream = count(row, columns[2], "a datastream number, or 0") || undefined;
    return [
      name,
      { enabled: true, head: first, threads, urls: [], dataPaths: [], ranks, ...present({ datastream }) },
    ];
  }
  const [name = "", ...columns] = row.text.split(",");
  if (format === "unversioned")
    return [name.trim(), { enabled: true, head: false, ...readResources(row, columns) }];
  const expected = "a name, a comma, and 0 (off), 1 (on) or 2 (head node)";
  const flag = count(row, columns[0], expected);
  if (flag > 2) throw new ParseError("BAD_VALUE", row.at, `expected ${expected} but found ${flag}`);
  return [name.trim(), { enabled: flag > 0, head: flag === 2, ...readResources(row, columns.slice(1)) }];
}

/** The names that `node[07-15]` stands for. As in genmachines, numbers are as wide as the last one. */
function expand(pattern: string, { at }: Row, room: number): string[] {
  const range = pattern.length > MAX_NAME ? null : /^([^[]*)\[(\d{1,15})-(\d{1,15})\]([^[]*)$/.exec(pattern);
  const [, prefix = "", from = "", to = "", suffix = ""] = range ?? [];
  const length = Number(to) - Number(from) + 1;
  if (pattern.length > MAX_NAME || length < 1 || !HOST.test(range ? prefix + to + suffix : pattern)) {
    throw new ParseError(
      "BAD_VALUE",
      at,
      `${quote(pattern)} is neither a host name nor a rising range such as node[07-15]`,
    );
  }
  if (length > room)
    throw new ParseError("TOO_LARGE", at, `the file names more than ${MAX_CLUSTER_NODES} nodes`);
  if (!range) return [pattern];
  return Array.from(
    { length },
    (_, step) => prefix + String(Number(from) + step).padStart(to.length, "0") + suffix,
  );
}

function formatOf(rows: readonly Row[], versioned: boolean): ClusterFormat {
  // A second number can only be the thread count of the current format, whose version line was forgotten.
  if (versioned || rows.some(({ text }) => /^[^,]*,\s*\d+\s*,\s*\d/.test(text))) return "versioned";
  return rows.some(({ text }) => text.includes(",")) ? "unversioned" : "pydifx";
}

/**
 * Reads a cluster definition in any of its three formats. Ranges are expanded, and a later line for a node
 * replaces an earlier one.
 */
export function parseCluster(input: TextInput, options?: ReadOptions): Cluster {
  const source = readList(input, options);
  const all = [...contentRows(source)];
  if (all.length === 0)
    throw new ParseError("EMPTY", { file: source.file, line: 1 }, "the file names no nodes");
  const rows = all.filter(({ text, at }) => {
    const version = VERSION.exec(text)?.[1]?.trim();
    if (version === undefined || /^1(?:\.\d+)?$/.test(version)) return version === undefined;
    throw new ParseError(
      "BAD_VALUE",
      at,
      `only version 1 of the cluster file is known, not ${quote(version)}`,
    );
  });
  const format = formatOf(rows, rows.length < all.length);
  const nodes = new Map<string, ClusterNode>();
  let room = MAX_CLUSTER_NODES;
  for (const row of rows) {
    const [pattern, settings] = readRow(row, format, nodes.size === 0);
    const names = expand(pattern, row, room);
    room -= names.length;
    for (const name of names) {
      // genmachines lets a head node stay one until a line turns it off.
      const head = settings.head || (settings.enabled && nodes.get(name)?.head === true);
      nodes.set(name, { name, ...settings, head });
    }
  }
  return { format, nodes: [...nodes.values()] };
}
