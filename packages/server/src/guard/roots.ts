import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { HostInfo } from "@difx/host/core";
import { DifxError } from "@difx/text";
import type { ServerOptions } from "../options.js";
import { isWithin, locate } from "./links.js";
import { SEARCH_PATHS } from "./search-paths.js";

/** `way` is a directory above a root: it can be seen, but holds only the way to the roots. */
export type Access = "write" | "read" | "way" | "reserved" | "none";

/** Where a write would change what the server runs. */
function programPaths({ environment, base, executeScript }: HostInfo): string[] {
  const here = dirname(fileURLToPath(import.meta.url));
  return [
    ...SEARCH_PATHS.flatMap((name) => environment[name]?.split(":") ?? []),
    ...[base, environment.DIFXROOT].flatMap((top) => (top ? [`${top}/bin`, `${top}/lib`] : [])),
    ...executeScript,
    process.execPath,
    /^.*?\/node_modules(?=\/)/.exec(here)?.[0] ?? resolve(here, "../.."),
  ];
}

/** A link is as much a part of what it leads to as its target. */
async function everyName(paths: readonly string[]): Promise<string[]> {
  const places = await Promise.all(paths.map((path) => locate(path).catch(() => undefined)));
  return [...new Set(places.flatMap((place) => (place ? [place.target, place.entry] : [])))];
}

/** What clients may do where. Every path here is one with its links followed. */
export class Roots {
  private constructor(
    /** The deepest first, since it decides. */
    private readonly roots: readonly { readonly path: string; readonly access: "write" | "read" }[],
    private readonly reserved: readonly string[],
    private readonly homes: readonly string[],
  ) {}

  /** @throws `BAD_OPTION` unless there is a root, and each is a directory. */
  static async open(options: ServerOptions, info: HostInfo): Promise<Roots> {
    const { host, roots, readRoots = [], reserved = [], allow = {} } = options;
    if (roots.length === 0) throw new DifxError("BAD_OPTION", "a server needs at least one root");
    const found = [...readRoots, ...roots].map(async (root, index) => {
      if (root === "" || (await host.stat(resolve(root)))?.kind !== "directory") {
        throw new DifxError("BAD_OPTION", `${root}: a root must be a directory that exists`);
      }
      const { target } = await locate(resolve(root));
      return { path: target, access: index < readRoots.length ? "read" : "write" } as const;
    });
    const allowed = [...(allow.programs ?? []), ...(allow.prefixes ?? [])].flatMap((text) => text.split(" "));
    const closed = [...reserved.map((path) => resolve(path)), ...programPaths(info), ...allowed];
    return new Roots(
      (await Promise.all(found)).sort((a, b) => b.path.length - a.path.length),
      await everyName([...closed, "/proc", "/sys", "/dev"]),
      await everyName([homedir(), info.environment.HOME ?? ""]),
    );
  }

  /** For messages. */
  list(access: "write" | "read"): string {
    const roots = this.roots.filter((root) => access === "read" || root.access === "write");
    return roots.map(({ path }) => path).join(", ");
  }

  accessTo(path: string): Access {
    const root = this.roots.find((each) => isWithin(path, each.path));
    const leadsToRoot = (): boolean => this.roots.some((each) => isWithin(each.path, path));
    if (!root) return leadsToRoot() ? "way" : "none";
    // A root that is itself deep in a closed place was meant to be open.
    const closed =
      this.reserved.some((each) => isWithin(path, each) && isWithin(each, root.path)) ||
      this.homes.some((home) => path.startsWith(`${home}/.`) && isWithin(home, root.path));
    if (!closed) return root.access;
    return leadsToRoot() ? "way" : "reserved";
  }

  /** A root, home or reserved path that would go with this one if it were moved or removed. */
  fixtureIn(path: string): string | undefined {
    const fixtures = [...this.roots.map((root) => root.path), ...this.reserved, ...this.homes];
    return fixtures.find((fixture) => isWithin(fixture, path));
  }
}
