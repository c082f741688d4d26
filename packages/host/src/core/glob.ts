import { HostError } from "./errors.js";
import { expandBraces, firstSegment, hasWildcards, wildcardMatcher } from "./wildcards.js";

const MAX_MATCHES = 200_000;
const MAX_STEPS = 50_000;
const NAMES_PER_STEP = 100;

/** What `expandPattern` asks of a file system. A `HostError` under a wildcard means no match there. */
export interface GlobSource {
  names(directory: string): Promise<readonly string[]>;
  /** Those of a directory's names that are links. */
  links(directory: string): Promise<ReadonlySet<string>>;
  isDirectory(path: string): Promise<boolean>;
  /** A link exists even if what it leads to does not. */
  exists(path: string): Promise<boolean>;
}

/** Expands a pattern a directory at a time, so that a source can refuse each before it is read. */
class Expansion {
  readonly found = new Set<string>();
  readonly #listings = new Map<string, readonly string[]>();
  #steps = 0;

  constructor(
    private readonly source: GlobSource,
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
    const matches = wildcardMatcher(segment);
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
    const links = await this.source.links(directory);
    for (const name of names) {
      if (links.has(name) || !(await this.source.isDirectory(directory + name).catch(() => false))) continue;
      await this.#quietly(this.step(`${directory + name}/`, rest === undefined ? "**" : `**/${rest}`));
    }
  }

  async #arrive(path: string, rest: string | undefined, listed: boolean): Promise<void> {
    if (rest) return this.step(`${path}/`, rest);
    if (rest === "") {
      if (await this.source.isDirectory(path)) this.found.add(`${path}/`);
      return;
    }
    if (listed || (await this.source.exists(path))) this.found.add(path);
  }

  async #names(directory: string): Promise<readonly string[]> {
    const names =
      this.#listings.get(directory) ??
      ((await this.source.isDirectory(directory)) ? await this.source.names(directory) : []);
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

/**
 * The paths that match an absolute pattern of shell wildcards, in order. A name that exists matches itself.
 * @throws `TOO_LARGE` past 200,000 matches or 50,000 directories.
 */
export async function expandPattern(source: GlobSource, pattern: string): Promise<string[]> {
  const expansion = new Expansion(source, pattern);
  await expansion.step("/", pattern.slice(1));
  return [...expansion.found].sort();
}
