import { type FSWatcher, watch } from "node:fs";
import { open } from "node:fs/promises";
import { StringDecoder } from "node:string_decoder";

/** A change made on another machine raises no event here. */
const RECHECK_MS = 500;

/** Follows a file that grows by whole lines. */
export class Tail {
  readonly #path: string;
  readonly #decoder = new StringDecoder();
  readonly #buffer = Buffer.allocUnsafe(64 * 1024);
  #watcher: FSWatcher | undefined;
  #position = 0;
  #rest = "";
  #changed = false;
  #wake: (() => void) | undefined;

  constructor(path: string) {
    this.#path = path;
    try {
      this.#watcher = watch(path, { persistent: false }, () => {
        this.#changed = true;
        this.#wake?.();
      }).on("error", () => undefined);
    } catch {
      // Out of watches, or the file is not there yet: the regular look still finds every line.
    }
  }

  /** The lines added since the last call. The file is opened afresh, which is what makes NFS show them. */
  async *lines(): AsyncGenerator<string> {
    this.#changed = false;
    const file = await open(this.#path).catch(() => undefined);
    try {
      while (file) {
        const { bytesRead } = await file.read(this.#buffer, 0, this.#buffer.length, this.#position);
        if (bytesRead === 0) return;
        this.#position += bytesRead;
        const lines = (this.#rest + this.#decoder.write(this.#buffer.subarray(0, bytesRead))).split("\n");
        this.#rest = lines.pop() ?? "";
        yield* lines;
      }
    } finally {
      await file?.close();
    }
  }

  /** Waits for a change, for half a second, or for an abort. Says whether it was a change. */
  async changed(signals: readonly AbortSignal[]): Promise<boolean> {
    if (this.#changed || signals.some((signal) => signal.aborted)) return this.#changed;
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        for (const signal of signals) signal.removeEventListener("abort", wake);
        resolve();
      };
      const timer = setTimeout(wake, RECHECK_MS);
      for (const signal of signals) signal.addEventListener("abort", wake);
      this.#wake = wake;
    });
    return this.#changed;
  }

  close(): void {
    this.#watcher?.close();
  }
}
