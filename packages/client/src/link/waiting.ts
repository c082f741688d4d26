/** Settles as `work` does, or rejects with the reason of the first signal to abort. */
export function unlessAborted<T>(work: Promise<T>, ...signals: (AbortSignal | undefined)[]): Promise<T> {
  return new Promise((resolve, reject) => {
    const forget = (): void => {
      for (const signal of signals) signal?.removeEventListener("abort", abort);
    };
    const abort = (): void => {
      forget();
      reject(signals.find((signal) => signal?.aborted)?.reason);
    };
    work.then(resolve, reject).finally(forget);
    if (signals.some((signal) => signal?.aborted)) abort();
    else for (const signal of signals) signal?.addEventListener("abort", abort);
  });
}

/** Unlike Node's own, it rejects with the signal's reason. */
export function pause(ms: number, signal?: AbortSignal): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const elapsed = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, ms);
  });
  return unlessAborted(elapsed, signal).finally(() => clearTimeout(timer));
}

/** Lets any number of callers wait for something to change. */
export class Change {
  #next: Promise<void> | undefined;
  #wake: (() => void) | undefined;

  wait(): Promise<void> {
    this.#next ??= new Promise((resolve) => {
      this.#wake = resolve;
    });
    return this.#next;
  }

  announce(): void {
    this.#wake?.();
    this.#next = undefined;
    this.#wake = undefined;
  }
}

/** Admits work in order: so many at once, and only those that agree on a key. */
export class Gate {
  readonly #queue: { readonly key: string; readonly admit: () => void }[] = [];
  #inside = 0;
  #key = "";

  constructor(private readonly most: number) {}

  async pass<T>(work: () => Promise<T>, key = ""): Promise<T> {
    await new Promise<void>((admit) => {
      this.#queue.push({ key, admit });
      this.#admit();
    });
    try {
      return await work();
    } finally {
      this.#inside--;
      this.#admit();
    }
  }

  #admit(): void {
    for (let next = this.#queue[0]; next; next = this.#queue[0]) {
      if (this.#inside >= this.most || (this.#inside > 0 && next.key !== this.#key)) return;
      this.#queue.shift();
      this.#inside++;
      this.#key = next.key;
      next.admit();
    }
  }
}
