import { basename, join } from "node:path";
import { type FileInfo, type Host, HostError } from "@difx/host/core";
import { mapSome } from "../waiting.js";

/** One name in a listing. */
export interface Entry {
  /** As it is shown. */
  readonly name: string;
  readonly path: string;
  /** As `drwxr-xr-x`. This and the rest describe a link itself, but for `info`, which follows it. */
  readonly mode: string;
  readonly links: string;
  readonly owner: string;
  readonly group: string;
  readonly size: number;
  /** What a link holds. */
  readonly target: string | undefined;
  readonly info: FileInfo | undefined;
}

type Details = Omit<Entry, "path" | "info">;

const AT_ONCE = 32;
const LONG_LINE = /^(\S{10})\S?\s+(\d+)\s+(\S+)\s+(\S+)\s+(\d+)\s+\S+\s+\d+\s+\S+ (.*)$/s;

/** A host tells the mode and owner of a file only in the lines of its own `ls`. */
function readLine(line: string): Details | undefined {
  const [, mode, links = "", owner = "", group = "", size, rest = ""] = LONG_LINE.exec(line) ?? [];
  if (mode === undefined) return undefined;
  const arrow = mode.startsWith("l") ? rest.indexOf(" -> ") : -1;
  const [name, target] = arrow < 0 ? [rest, undefined] : [rest.slice(0, arrow), rest.slice(arrow + 4)];
  return { name, mode, links, owner, group, size: Number(size), target };
}

function plainEntry(name: string, path: string, info: FileInfo | undefined): Entry {
  const mode = info?.kind === "directory" ? "d?????????" : "-?????????";
  return {
    name,
    path,
    info,
    mode,
    links: "?",
    owner: "?",
    group: "?",
    size: info?.size ?? 0,
    target: undefined,
  };
}

async function detailsOf(lines: Promise<string[]> | false): Promise<Map<string, Details>> {
  const details = ((await lines) || []).flatMap((line) => readLine(line) ?? []);
  return new Map(details.map((each) => [each.name, each]));
}

/** What matches a pattern, each named by its path. `detailed` asks for modes and owners, which cost a second look. */
export async function entriesMatching(host: Host, pattern: string, detailed: boolean): Promise<Entry[]> {
  const paths = await host.glob(pattern);
  if (paths.length === 0) throw new HostError("NOT_FOUND", `${pattern}: no such file or directory`);
  const details = await detailsOf(detailed && host.ls(pattern, { long: true, directory: true }));
  return mapSome(paths, AT_ONCE, async (path) => ({
    ...plainEntry(path, path, await host.stat(path).catch(() => undefined)),
    ...details.get(path),
  }));
}

export async function entriesIn(host: Host, directory: string, detailed: boolean): Promise<Entry[]> {
  const infos = await host.readDirectory(directory);
  const details = await detailsOf(detailed && host.ls(directory, { long: true, all: true }));
  return infos.map((info) => {
    const name = basename(info.path);
    return { ...plainEntry(name, join(directory, name), info), ...details.get(name) };
  });
}
