import { posix } from "node:path";
import { expandBraces, type FileInfo, HostError, hasWildcards, type LsOptions } from "@difx/host/core";
import type { Channel } from "../link/channel.js";
import { patternWord } from "./patterns.js";
import { absolute, quoted } from "./shell.js";
import { talk } from "./talk.js";

/** A line of `ls -l`. */
export interface Entry extends Omit<FileInfo, "path"> {
  readonly name: string;
  /** Such as `-rw-r--r--`. */
  readonly mode: string;
  readonly owner: string;
  /** Where a link leads. */
  readonly target: string | undefined;
}

/** A longer line comes as several, with nothing to tell that by. */
const LINE_BYTES = 1023;
const WORDS_BYTES = 850;
const TIME_STYLE = "--time-style=+%s.%N";
const LONG_LINE = /^([a-zA-Z-][rwxsStT-]{9})\S? +\d+ +(\S+) .{0,100}?(\d+) (-?\d+\.\d+) (.+)$/s;

export function parseEntry(line: string): Entry | undefined {
  const [, mode, owner = "", size, seconds, rest = ""] = LONG_LINE.exec(line) ?? [];
  if (mode === undefined) return undefined;
  const arrow = mode.startsWith("l") ? rest.indexOf(" -> ") : -1;
  return {
    name: arrow < 0 ? rest : rest.slice(0, arrow),
    target: arrow < 0 ? undefined : rest.slice(arrow + 4),
    kind: mode.startsWith("-") ? "file" : mode.startsWith("d") ? "directory" : "other",
    size: Number(size),
    modified: Number(seconds) * 1000,
    mode,
    owner,
  };
}

export function infoOf(path: string, { kind, size, modified }: Entry): FileInfo {
  return { path, kind, size, modified };
}

/** Runs `ls` on words that are already quoted. Every failure looks like an empty listing. */
export function list(channel: Channel, words: string, options: string): Promise<string[]> {
  return channel.fileWork.pass(async () => {
    const lines: string[] = [];
    for await (const item of talk(
      channel,
      { kind: "ls", path: words, options },
      { what: `ls of ${words}` },
    )) {
      if (item.kind !== "line") continue;
      if (Buffer.byteLength(item.text) >= LINE_BYTES) {
        throw new HostError("TOO_LARGE", `${words}: the server cuts lines of ${LINE_BYTES} bytes or more`);
      }
      lines.push(item.text);
    }
    return lines;
  });
}

/** What is at a path; with `follow`, what a link there leads to. */
export async function look(channel: Channel, path: string, follow = true): Promise<Entry | undefined> {
  const [line] = await list(channel, quoted(absolute(path)), `-ld${follow ? "L" : ""} ${TIME_STYLE}`);
  if (line === undefined) return undefined;
  const entry = parseEntry(line);
  if (!entry) throw new HostError("IO_ERROR", `${path}: the server's ls is not GNU's; it prints "${line}"`);
  // Our own server shows the link even so.
  return follow && entry.target ? look(channel, await resolveLink(channel, path), false) : entry;
}

/** The path of what a link finally leads to, whether or not anything is there. */
export async function resolveLink(channel: Channel, path: string): Promise<string> {
  let current = absolute(path);
  for (let hops = 0; hops < 16; hops++) {
    const target = (await look(channel, current, false))?.target;
    if (target === undefined) return current;
    // Not normalised, since a directory on the way may be a link too.
    current = target.startsWith("/") ? target : `${posix.dirname(current)}/${target}`;
  }
  throw new HostError("IO_ERROR", `${path}: too many levels of links`);
}

export function notFound(path: string): HostError {
  return new HostError("NOT_FOUND", `${path}: no such file or directory`);
}

/** What a directory holds, in name order. Its `.` tells an empty one from one that cannot be read. */
export async function entriesIn(channel: Channel, path: string): Promise<Entry[]> {
  const entries = (await list(channel, quoted(absolute(path)), `-laL ${TIME_STYLE}`)).flatMap(
    // A link that leads nowhere has question marks for its details.
    (line) => parseEntry(line) ?? danglingLink(line) ?? [],
  );
  if (entries.some(({ name }) => name === ".")) {
    return entries.filter(({ name }) => !/^\.\.?$/.test(name)).sort((a, b) => (a.name < b.name ? -1 : 1));
  }
  const own = await look(channel, path);
  if (!own) throw notFound(path);
  if (own.kind !== "directory") throw new HostError("NOT_A_DIRECTORY", `${path}: not a directory`);
  throw new HostError("ACCESS_DENIED", `${path}: the server cannot list it`);
}

function danglingLink(line: string): Entry | undefined {
  const name = /^l\?{9}\S? +(?:\? +){4}\? (.+)$/s.exec(line)?.[1];
  if (name === undefined) return undefined;
  return { name, kind: "other", size: 0, modified: 0, mode: "l---------", owner: "", target: undefined };
}

/** Words for the shell, in as few requests as will hold them. A path or directory that exists is taken as written. */
async function requestsFor(channel: Channel, pattern: string): Promise<string[]> {
  absolute(pattern);
  if (!hasWildcards(pattern) || (await look(channel, pattern, false))) return [quoted(pattern)];
  let prefix = posix.dirname(pattern);
  while (hasWildcards(prefix) && !(await look(channel, prefix, false))) prefix = posix.dirname(prefix);
  const requests: string[] = [];
  for (const each of expandBraces(pattern.slice(prefix.length))) {
    const word = patternWord(prefix, each);
    const joined = `${requests.at(-1)} ${word}`;
    if (requests.length > 0 && Buffer.byteLength(joined) < WORDS_BYTES)
      requests[requests.length - 1] = joined;
    else requests.push(word);
  }
  return requests;
}

async function listEach(channel: Channel, requests: readonly string[], options: string): Promise<string[]> {
  return (await Promise.all(requests.map((words) => list(channel, words, options)))).flat();
}

export async function glob(channel: Channel, pattern: string): Promise<string[]> {
  const lines = await listEach(channel, await requestsFor(channel, pattern), "-d");
  return [...new Set(lines.filter((line) => line.startsWith("/")))].sort();
}

export async function listLikeLs(channel: Channel, pattern: string, options: LsOptions): Promise<string[]> {
  const flags = [
    options.long && "-l",
    options.all && "-A",
    options.directory && "-d",
    options.markDirectories && "-p",
  ];
  const requests = await requestsFor(channel, pattern);
  const listed = await listEach(channel, requests, flags.filter(Boolean).join(" "));
  const lines = options.long ? listed.filter((line) => !/^\p{L}+ \d+$/u.test(line)) : listed;
  if (lines.length > 0) return lines;
  const [match] = await listEach(channel, requests, "-d");
  if (match === undefined) throw notFound(pattern);
  await entriesIn(channel, match);
  return [];
}
