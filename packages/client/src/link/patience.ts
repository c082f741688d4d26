/** How long a server may take while it is known to be busy with something that it does before all else. */
const BUSY_MS = 300_000;
/** Silence is measured in halves of the time-out: a ping after one, doubt after two, and the end after six. */
const DOUBT_TICKS = 2;
const DEAD_TICKS = 6;

export interface PatienceOptions {
  /** 0 for no limit. */
  readonly timeoutMs: number;
  readonly ping: () => void;
  readonly onDoubt: (inDoubt: boolean) => void;
  readonly onDead: (silentMs: number) => void;
}

/**
 * Decides when a server has been quiet for too long. A socket that stays open proves nothing: the original's jobs
 * inherit its sockets, and hold them after it has died.
 */
export class Patience {
  readonly #options: PatienceOptions;
  #waiting = 0;
  #excuses = 0;
  #excusedUntil = 0;
  #silentTicks = 0;
  #heard = false;
  /** A wait has been given up with nothing heard since, so the watch goes on without it. */
  #isSuspect = false;
  #watch: NodeJS.Timeout | undefined;

  constructor(options: PatienceOptions) {
    this.#options = options;
  }

  heard(): void {
    if (this.#silentTicks >= DOUBT_TICKS) this.#options.onDoubt(false);
    this.#silentTicks = 0;
    this.#heard = true;
    this.#isSuspect = false;
  }

  /** Holds off every time-out while `work` runs. */
  async excuse<T>(work: () => Promise<T>): Promise<T> {
    this.#excuses++;
    try {
      return await work();
    } finally {
      this.#excuses--;
      this.#excusedUntil = performance.now();
    }
  }

  /** Watches the server until the returned function is called, and calls `onLate` if that takes too long. */
  expect(onLate?: (waitedMs: number) => void): () => void {
    const { timeoutMs } = this.#options;
    if (timeoutMs === 0) return () => undefined;
    this.#waiting++;
    this.#watch ??= setInterval(() => this.#tick(), timeoutMs / 2).unref();
    let waited = 0;
    let over = false;
    const look = (): void => {
      waited += timeoutMs;
      if (over || this.#isExcused(waited)) return;
      this.#isSuspect = true;
      onLate?.(waited);
    };
    // After this process has been held up, what has arrived meanwhile is read first.
    const timer = onLate && setInterval(() => setImmediate(look), timeoutMs);
    return () => {
      over = true;
      this.#waiting--;
      clearInterval(timer);
    };
  }

  close(): void {
    clearInterval(this.#watch);
  }

  #isExcused(waitedMs: number): boolean {
    const lately = this.#excusedUntil > 0 && performance.now() - this.#excusedUntil < this.#options.timeoutMs;
    return (this.#excuses > 0 || lately) && waitedMs < BUSY_MS;
  }

  #tick(): void {
    const heard = this.#heard;
    this.#heard = false;
    if (this.#waiting === 0 && this.#silentTicks === 0 && !this.#isSuspect) {
      clearInterval(this.#watch);
      this.#watch = undefined;
    } else if (!heard) {
      const silentMs = (++this.#silentTicks * this.#options.timeoutMs) / 2;
      if (this.#silentTicks === 1) this.#options.ping();
      if (this.#silentTicks === DOUBT_TICKS) this.#options.onDoubt(true);
      if (this.#silentTicks >= DEAD_TICKS && !this.#isExcused(silentMs)) this.#options.onDead(silentMs);
    }
  }
}
