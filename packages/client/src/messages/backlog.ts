import { Change } from "../link/waiting.js";

/** Items that wait for one reader. Past a limit the oldest go, so a slow reader holds up nothing else. */
export class Backlog<T> implements AsyncIterable<T> {
  dropped = 0;
  readonly #change = new Change();
  #items: (T | undefined)[] = [];
  #first = 0;
  #weight = 0;
  #end: { readonly error: unknown } | undefined;

  constructor(
    private readonly limit: number,
    private readonly weigh: (item: T) => number,
    /** Called when the reader leaves its loop. */
    private readonly onLeave: () => void,
  ) {}

  push(item: T): void {
    if (this.#end) return;
    this.#items.push(item);
    this.#weight += this.weigh(item);
    for (; this.#weight > this.limit && this.#first < this.#items.length - 1; this.dropped++) this.#take();
    this.#change.announce();
  }

  /** What is waiting can still be read, and then `error` is thrown, if there is one. */
  end(error?: unknown): void {
    this.#end ??= { error };
    this.#change.announce();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<T> {
    try {
      for (;;) {
        if (this.#first < this.#items.length) yield this.#take();
        else if (!this.#end) await this.#change.wait();
        else if (this.#end.error) throw this.#end.error;
        else return;
      }
    } finally {
      this.onLeave();
    }
  }

  #take(): T {
    const item = this.#items[this.#first] as T;
    this.#items[this.#first++] = undefined;
    this.#weight -= this.weigh(item);
    if (this.#first * 2 >= this.#items.length) {
      this.#items = this.#items.slice(this.#first);
      this.#first = 0;
    }
    return item;
  }
}
