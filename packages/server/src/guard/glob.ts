import { join } from "node:path";
import { expandPattern, type HostFiles } from "@difx/host/core";
import { checkPath, linksIn } from "./links.js";
import type { Scope } from "./scope.js";

const EVERYTHING = "{*,.*}";

/** Which of a directory's names a client may see: not the reserved ones, and above a root only the way to it. */
export async function visibleNames(
  scope: Scope,
  directory: string,
  names: readonly string[],
): Promise<string[]> {
  const { target } = await scope.take(directory, "look");
  const prefix = join(target, "/");
  const links = scope.roots.accessTo(target) === "way" ? await linksIn(target) : undefined;
  const visible: string[] = [];
  for (const name of names) {
    const access = scope.roots.accessTo(prefix + name);
    const open = access !== "none" && access !== "reserved";
    if (open || (links?.has(name) && (await scope.allows(prefix + name, "look")))) visible.push(name);
  }
  return visible;
}

/** A host's glob is much quicker than its readDirectory, but takes a file named like the pattern for the answer. */
async function namesIn(files: HostFiles, directory: string): Promise<string[]> {
  let paths = await files.glob(directory + EVERYTHING);
  if (paths[0] === directory + EVERYTHING)
    paths = (await files.readDirectory(directory)).map(({ path }) => path);
  return paths.map((path) => path.slice(path.lastIndexOf("/") + 1));
}

/** The paths inside the roots that match shell wildcards, in order. No directory outside them is ever read. */
export async function globWithin(files: HostFiles, scope: Scope, pattern: string): Promise<string[]> {
  checkPath(pattern);
  return expandPattern(
    {
      names: async (directory) => visibleNames(scope, directory, await namesIn(files, directory)),
      links: async (directory) => (await linksIn(directory)) ?? new Set(),
      async isDirectory(path) {
        await scope.take(path, "look");
        return (await files.stat(path))?.kind === "directory";
      },
      async exists(path) {
        await scope.take(path, "name");
        return (await files.glob(path)).includes(path);
      },
    },
    pattern,
  );
}
