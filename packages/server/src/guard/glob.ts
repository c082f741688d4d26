import { join } from "node:path";
import { HostError, type HostFiles } from "@difx/host/core";
import { checkPath, linksIn } from "./links.js";
import type { Scope } from "./scope.js";
import { expandBraces, firstSegment, hasWildcards, matcher } from "./wildcards.js";

const MAX_MATCHES = 200_000;
const MAX_STEPS = 50_000;
const NAMES_PER_STEP = 100;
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

/** Expands a pattern a directory at a time, so that none outside the roots is ever read. */
class Expansion {
  readonly found = new Set<string>();
  readonly #listings = new Map<string, string[]>();
  #steps = 0;

  constructor(
    private readonly files: HostFiles,
    private readonly scope: Scope,
    private readonly pattern: string,
  ) {}

  /** Matches `pattern` in `directory`, which ends in a slash. */
  async step(directory: string, pattern: string): Promise<void> {
    if (++this.#steps > MAX_STEPS || this.found.size > MAX_MATCHES) {
      throw new HostError("TOO_LARGE", `${this.pattern}: it matches too many files or directories`);
    }
    const [segment, rest] = firstSegment(pattern);
    if (!hasWildcards(segment)) return this.#arrive(directory + segment, rest, false);
    const names = await this.#names(directory);
    if (names.includes(segment)) return this.#arrive(directory + segment, rest, true);
    const tail = rest === undefined ? "" : `/${rest}`;
    const choices = expandBraces(segment);
    if (choices[0] !== segment) {
      for (const choice of choices) await this.#quietly(this.step(directory, choice + tail));
      return;
    }
    this.#steps += names.length / NAMES_PER_STEP;
    const matches = matcher(segment);
    const shown = names.filter((name) => matches(name) && (!name.startsWith(".") || /^\\?\./.test(segment)));
    if (segment === "**") await this.#descend(directory, shown, rest);
    for (const name of segment === "**" && rest ? [] : shown) {
      if (rest === undefined) this.found.add(directory + name);
      else await this.#quietly(this.#arrive(directory + name, rest, true));
    }
  }

  /** `**` is any depth of directories. It does not go through links, which can form a ring. */
  async #descend(directory: string, names: readonly string[], rest: string | undefined): Promise<void> {
    if (rest) await this.#quietly(this.step(directory, rest));
    const links = await linksIn(directory);
    for (const name of names) {
      if (links?.has(name) || !(await this.#isDirectory(directory + name).catch(() => false))) continue;
      await this.#quietly(this.step(`${directory + name}/`, rest === undefined ? "**" : `**/${rest}`));
    }
  }

  async #arrive(path: string, rest: string | undefined, listed: boolean): Promise<void> {
    if (rest) return this.step(`${path}/`, rest);
    if (rest === "") {
      if (await this.#isDirectory(path)) this.found.add(`${path}/`);
      return;
    }
    if (!listed) await this.scope.take(path, "name");
    if (listed || (await this.files.glob(path)).includes(path)) this.found.add(path);
  }

  async #isDirectory(path: string): Promise<boolean> {
    await this.scope.take(path, "look");
    return (await this.files.stat(path))?.kind === "directory";
  }

  async #names(directory: string): Promise<string[]> {
    const known = this.#listings.get(directory);
    if (known) return known;
    if (!(await this.#isDirectory(directory))) return [];
    // A host's glob is much quicker than its readDirectory, but takes a file named like the pattern for the answer.
    let paths = await this.files.glob(directory + EVERYTHING);
    if (paths[0] === directory + EVERYTHING) {
      paths = (await this.files.readDirectory(directory)).map(({ path }) => path);
    }
    // It also gives the directory itself, as ".", and passes over links that lead to no file.
    const listed = paths.map((path) => path.slice(path.lastIndexOf("/") + 1));
    const all = new Set([...listed, ...((await linksIn(directory)) ?? [])]);
    for (const name of ["", ".", ".."]) all.delete(name);
    const names = await visibleNames(this.scope, directory, [...all]);
    this.#listings.set(directory, names);
    return names;
  }

  /** A match that leads somewhere closed is no match. Only a pattern that starts there is refused. */
  async #quietly(work: Promise<void>): Promise<void> {
    await work.catch((error) => {
      const closed = error instanceof HostError && error.code !== "TOO_LARGE";
      if (!closed) throw error;
    });
  }
}

/** The paths inside the roots that match shell wildcards, in order. */
export async function globWithin(files: HostFiles, scope: Scope, pattern: string): Promise<string[]> {
  checkPath(pattern);
  const expansion = new Expansion(files, scope, pattern);
  await expansion.step("/", pattern.slice(1));
  return [...expansion.found].sort();
}
