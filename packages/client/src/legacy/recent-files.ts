import type { Entry } from "./listing.js";

/** Job files are smaller than this, and are read several times on the way to a launch. */
export const MAX_KEPT_FILE = 4 * 1024 * 1024;
const MAX_KEPT_BYTES = 32 * 1024 * 1024;
const MAX_KEPT_FILES = 512;
/** Where times are in whole seconds, a file that is newer than this could change again unseen. */
const SETTLED_MS = 600_000;

/**
 * Files that were fetched, for as long as their size and time stay the same. Downloads are kept few because each can
 * leave a thread of the original stuck on a lock that it never set up, and with a dozen or so of those it may abort.
 */
export class RecentFiles {
  readonly #files = new Map<string, { readonly modified: number; readonly bytes: Uint8Array }>();
  #bytes = 0;

  find(path: string, { size, modified }: Entry): Uint8Array | undefined {
    const kept = this.#files.get(path);
    return kept?.modified === modified && kept.bytes.length === size ? kept.bytes : undefined;
  }

  /** `listed` is from before the file was fetched. */
  keep(path: string, listed: Entry, bytes: Uint8Array): void {
    this.#forget(path);
    const { size, modified } = listed;
    if (bytes.length !== size || (modified % 1000 === 0 && Date.now() - modified < SETTLED_MS)) return;
    this.#files.set(path, { modified, bytes });
    this.#bytes += size;
    for (const oldest of this.#files.keys()) {
      if (this.#bytes <= MAX_KEPT_BYTES && this.#files.size <= MAX_KEPT_FILES) return;
      this.#forget(oldest);
    }
  }

  #forget(path: string): void {
    this.#bytes -= this.#files.get(path)?.bytes.length ?? 0;
    this.#files.delete(path);
  }
}
