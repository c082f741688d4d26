function ignore(): void {}

/** A peer can vanish at any time, and that must not end a process that had no need to await the promise. */
export function handled<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(ignore);
  return promise;
}

/** Lets any number of callers wait until something has changed. */
export class Wakeup {
  #next: Promise<void> | undefined;
  #resolve: () => void = ignore;

  wait(): Promise<void> {
    this.#next ??= new Promise((resolve) => {
      this.#resolve = resolve;
    });
    return this.#next;
  }

  readonly wake = (): void => {
    this.#next = undefined;
    this.#resolve();
  };
}

/** Runs `action` after `ms`, unless that is 0. */
export function after(ms: number, action: () => void): NodeJS.Timeout | undefined {
  return ms === 0 ? undefined : setTimeout(action, ms);
}

/** Runs `action` when the signal is aborted, and gives a function that stops listening. */
export function onAbort(signal: AbortSignal | undefined, action: () => void): () => void {
  if (signal?.aborted) action();
  else signal?.addEventListener("abort", action, { once: true });
  return () => signal?.removeEventListener("abort", action);
}

/** Not a generator, whose `return` would wait behind a `next` that may never resolve. */
export function iterator<Item>(
  take: () => Promise<Item | undefined>,
  leave: () => unknown,
): AsyncIterator<Item> {
  return {
    next: () =>
      take().then((value) => (value === undefined ? { done: true, value } : { done: false, value })),
    return: () => Promise.resolve(leave()).then(() => ({ done: true, value: undefined })),
  };
}
