import { DifxError, decodeText, messageOf, type ReadOptions } from "@difx/text";
import type { LoadLimits } from "./limits.js";
import { isAddress, loadText, withoutLogin } from "./load-text.js";
import { readCached, writeCached } from "./table-cache.js";

/** A table as it was last read. */
export interface TableCopy<Table> {
  readonly table: Table;
  readonly text: string;
  readonly source: string;
  /** When it was read from its source, in milliseconds since 1970. */
  readonly readAt: number;
  /** Whether it is an earlier download, taken from the cache. */
  readonly cached: boolean;
}

export interface SourceFailure {
  readonly source: string;
  readonly code: string;
  /** It names the source. */
  readonly message: string;
}

export interface TableOptions extends LoadLimits {
  /** Where downloads are kept, for when no source answers. Without it there is no cache. */
  readonly cacheDirectory?: string | undefined;
  /** Leaves the cache as it is. */
  readonly readOnlyCache?: boolean | undefined;
  /** Downloads nothing: only local files and the cache are read. */
  readonly offline?: boolean | undefined;
}

export interface TableKind<Table> {
  readonly sources: readonly string[];
  parse(content: Uint8Array, options: ReadOptions): Table;
  /** Why a table that reads is worth using only if there is no better. */
  shortcoming(table: Table): string | undefined;
}

const isRemote = (source: string): boolean => isAddress(source) && !/^file:/i.test(source);

function copyOf<Table>(
  kind: TableKind<Table>,
  source: string,
  content: Uint8Array,
  cachedAt?: number,
): TableCopy<Table> {
  const table = kind.parse(content, { file: source });
  return {
    table,
    text: decodeText(content).text,
    source,
    readAt: cachedAt ?? Date.now(),
    cached: cachedAt !== undefined,
  };
}

async function cachedCopies<Table>(
  kind: TableKind<Table>,
  directory: string | undefined,
): Promise<TableCopy<Table>[]> {
  const copies: TableCopy<Table>[] = [];
  for (const source of kind.sources.filter(isRemote)) {
    const cached = directory && (await readCached(directory, source));
    try {
      if (cached) copies.push(copyOf(kind, withoutLogin(source), cached.content, cached.readAt));
    } catch {
      // A damaged copy is as good as none, and the next download replaces it.
    }
  }
  return copies;
}

/** Tries each source in turn. If none gives a good table, the newest good copy from before is used, or failing that any. */
export async function readTable<Table>(
  kind: TableKind<Table>,
  earlier: TableCopy<Table> | undefined,
  options: TableOptions,
): Promise<{ copy: TableCopy<Table> | undefined; failures: SourceFailure[] }> {
  const { cacheDirectory, readOnlyCache, offline, signal } = options;
  const failures: SourceFailure[] = [];
  const wanting: TableCopy<Table>[] = [];
  for (const location of kind.sources.filter((each) => !(offline && isRemote(each)))) {
    const source = withoutLogin(location);
    try {
      const { file, content } = await loadText(location, options);
      const copy = copyOf(kind, file, content);
      const shortcoming = kind.shortcoming(copy.table);
      if (shortcoming) {
        wanting.push(copy);
        failures.push({ source, code: "INCOMPLETE", message: `${file}: ${shortcoming}` });
        continue;
      }
      if (cacheDirectory && !readOnlyCache && isRemote(location)) {
        await writeCached(cacheDirectory, location, content).catch((error) => {
          failures.push({
            source,
            code: "NOT_CACHED",
            message: `${source}: no copy is kept: ${messageOf(error)}`,
          });
        });
      }
      return { copy, failures };
    } catch (error) {
      signal?.throwIfAborted();
      if (!(error instanceof DifxError)) throw error;
      failures.push({ source, code: error.code, message: error.message });
    }
  }
  const before =
    earlier && !kind.shortcoming(earlier.table)
      ? [earlier]
      : [...(earlier ? [earlier] : []), ...(await cachedCopies(kind, cacheDirectory))];
  before.sort((a, b) => b.readAt - a.readAt);
  return { copy: before.find(({ table }) => !kind.shortcoming(table)) ?? wanting[0] ?? before[0], failures };
}
