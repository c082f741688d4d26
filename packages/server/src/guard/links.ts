import { readdir, readlink, realpath } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { HostError } from "@difx/host/core";
import { Refusal } from "./refusal.js";

/** Where a path really leads. Nothing need be there yet. */
export interface Place {
  /** With every link followed, dangling ones too. */
  readonly target: string;
  /** The same, but for a link at the very end: what removing or renaming the path would act on. */
  readonly entry: string;
  /** The links on the way. */
  readonly links: readonly string[];
}

const MAX_LINKS = 40;
const MAX_PATH = 4095;
/** What `readlink` says of a name that cannot be reached, and so leads nowhere for anyone else either. */
const UNREACHABLE = ["ENOENT", "ENOTDIR", "EACCES"];

/** Whether `path` is `directory` or lies under it. Both must be normal. */
export function isWithin(path: string, directory: string): boolean {
  return path === directory || path.startsWith(directory === "/" ? "/" : `${directory}/`);
}

async function examine(path: string, asked: string): Promise<{ link?: string; absent?: boolean }> {
  try {
    const link = await readlink(path);
    // Text that is not UTF-8 has been garbled, so it cannot be followed from here.
    if (!link.includes("\ufffd")) return { link };
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (code === "EINVAL" || UNREACHABLE.includes(code)) return { absent: code !== "EINVAL" };
  }
  throw new Refusal(`${asked}: it cannot be told where this leads`);
}

/** Takes a path a name at a time, as the kernel does. */
async function walk(path: string): Promise<Place> {
  const names = path.split("/").reverse();
  const links: string[] = [];
  let [at, absent] = ["/", false];
  let entry: string | undefined;
  for (let name = names.pop(); name !== undefined; name = names.pop()) {
    // Making the missing directory, as mkdir would, could be done anywhere on the way.
    if (name === ".." && absent) throw new Refusal(`${path}: ".." follows a directory that does not exist`);
    at = join(at, name);
    if (names.length === 0) entry ??= at;
    if (absent || ["", ".", ".."].includes(name)) continue;
    const found = await examine(at, path);
    absent = found.absent ?? false;
    if (found.link === undefined) continue;
    if (links.push(at) > MAX_LINKS) throw new HostError("IO_ERROR", `${path}: too many levels of links`);
    at = found.link.startsWith("/") ? "/" : dirname(at);
    names.push(...found.link.split("/").reverse());
  }
  return { target: at, entry: entry ?? at, links };
}

/** @throws `BAD_REQUEST` for a path that is not absolute, or too long. */
export function checkPath(path: string): void {
  if (!path.startsWith("/") || path.includes("\0")) {
    throw new HostError("BAD_REQUEST", `${path}: not an absolute path`);
  }
  if (path.length > MAX_PATH) {
    throw new HostError("BAD_REQUEST", `${path.slice(0, 80)}…: a path is at most ${MAX_PATH} characters`);
  }
}

export async function locate(path: string): Promise<Place> {
  checkPath(path);
  const tidy = resolve(path);
  const climbs = path.split("/").includes("..");
  if (!climbs && (await realpath(path).catch(() => undefined)) === tidy) {
    return { target: tidy, entry: tidy, links: [] };
  }
  // Most paths that are not there lack only their last name.
  const parent = dirname(tidy);
  if (path === tidy && (await realpath(parent).catch(() => undefined)) === parent) {
    if ((await examine(tidy, path)).absent) return { target: tidy, entry: tidy, links: [] };
  }
  const place = await walk(path);
  if (!climbs) return place;
  // Some programs tidy a path before they use it, and some leave it to the kernel. Both must get to one place.
  const tidied = await walk(path.endsWith("/") ? `${tidy}/` : tidy);
  if (tidied.target === place.target && tidied.entry === place.entry) {
    return { ...place, links: [...place.links, ...tidied.links] };
  }
  throw new Refusal(`${path}: ".." follows a link, so the path has two meanings`);
}

/** The names of the links in a directory; `undefined` if it cannot be read, when any name may be one. */
export async function linksIn(directory: string): Promise<Set<string> | undefined> {
  const entries = await readdir(directory, { withFileTypes: true }).catch(() => undefined);
  return entries && new Set(entries.filter((entry) => entry.isSymbolicLink()).map(({ name }) => name));
}
