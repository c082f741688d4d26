import { rejected } from "./promises.js";

interface Entry<Item> {
  readonly item: Item;
  readonly cost: number;
  next: Entry<Item> | undefined;
}

/** Items that wait for their reader. Its owner bounds it, by the costs that it is told of. */
export class Inbox<Item> {
  #first: Entry<Item> | undefined;
  #last: Entry<Item> | undefined;
  #ending: { readonly error: Error | undefined } | undefined;
  readonly #readers: ((next: Promise<Item | undefined>) => void)[] = [];

  /** `onLeft` gets the cost of each item that is read or dropped. */
  constructor(private readonly onLeft: (cost: number) => void) {}

  push(item: Item, cost: number): void {
    if (this.#ending) {
      this.onLeft(cost);
      return;
    }
    const entry = { item, cost, next: undefined };
    if (this.#last) this.#last.next = entry;
    else this.#first = entry;
    this.#last = entry;
    this.#readers.shift()?.(this.read());
  }

  read(): Promise<Item | undefined> {
    if (this.#first) return Promise.resolve(this.#shift(this.#first));
    if (!this.#ending) return new Promise((resolve) => this.#readers.push(resolve));
    return this.#ending.error ? rejected(this.#ending.error) : Promise.resolve(undefined);
  }

  /** Takes no more. What is queued can be read, and then `error` is thrown. Only the first ending counts. */
  end(error?: Error): void {
    this.#ending ??= { error };
    for (const reader of this.#readers.splice(0)) reader(this.read());
  }

  /** Drops what is queued and what comes. A later read throws, since a clean end would pass for a whole stream. */
  discard(error: Error): void {
    if (this.#first) this.#ending = { error };
    this.end(error);
    while (this.#first) this.#shift(this.#first);
  }

  #shift(first: Entry<Item>): Item {
    this.#first = first.next;
    if (!first.next) this.#last = undefined;
    this.onLeft(first.cost);
    return first.item;
  }
}

/** Not a generator, whose `return` would wait behind a `next` that may never resolve. */
export function iterate<Item>(read: () => Promise<Item | undefined>, leave: () => void): AsyncIterator<Item> {
  return {
    async next(): Promise<IteratorResult<Item>> {
      const value = await read();
      return value === undefined ? { done: true, value } : { done: false, value };
    },
    async return(): Promise<IteratorResult<Item>> {
      leave();
      return { done: true, value: undefined };
    },
  };
}
