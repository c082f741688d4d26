/** Counts changes, and wakes those who wait for one. No record of the changes is kept, so a slow reader costs nothing. */
export class Revisions {
  current = 0;
  #startedOverAt = 0;
  readonly #waiting = new Set<() => void>();

  next(): number {
    this.current++;
    for (const wake of this.#waiting) wake();
    return this.current;
  }

  /** For a removal, which no list of changed entries can express. */
  startOver(): void {
    this.#startedOverAt = this.next();
  }

  /** Whether a reader at this revision can be brought up to date with only what has changed. */
  canFollow(revision: number | undefined): revision is number {
    return revision !== undefined && revision >= this.#startedOverAt && revision <= this.current;
  }

  async after(revision: number, signal: AbortSignal | undefined): Promise<void> {
    signal?.throwIfAborted();
    if (revision !== this.current) return;
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        this.#waiting.delete(wake);
        signal?.removeEventListener("abort", wake);
        resolve();
      };
      this.#waiting.add(wake);
      signal?.addEventListener("abort", wake);
    });
    signal?.throwIfAborted();
  }
}
