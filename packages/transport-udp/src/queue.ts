interface Link<Item> {
  readonly item: Item;
  next: Link<Item> | undefined;
}

/** A queue between a source that cannot wait and a reader. When it is full, the oldest items go. */
export class BoundedQueue<Item extends { readonly bytes: Uint8Array }> {
  dropped = 0;
  #first: Link<Item> | undefined;
  #last: Link<Item> | undefined;
  #items = 0;
  #bytes = 0;
  #ended = false;
  readonly #readers: ((item: Item | undefined) => void)[] = [];

  constructor(private readonly limits: { readonly items: number; readonly bytes: number }) {}

  push(item: Item): void {
    if (this.#ended) return;
    const reader = this.#readers.shift();
    if (reader) {
      reader(item);
      return;
    }
    const link = { item, next: undefined };
    if (this.#last) this.#last.next = link;
    else this.#first = link;
    this.#last = link;
    this.#items++;
    this.#bytes += item.bytes.length;
    while (this.#items > this.limits.items || this.#bytes > this.limits.bytes) {
      this.#shift();
      this.dropped++;
    }
  }

  /** The oldest item, once there is one; `undefined` when the queue has ended and is empty. */
  take(): Promise<Item | undefined> {
    if (this.#first || this.#ended) return Promise.resolve(this.#shift());
    return new Promise((resolve) => this.#readers.push(resolve));
  }

  /** Takes no more items. Those already queued can still be read. */
  end(): void {
    this.#ended = true;
    for (const reader of this.#readers.splice(0)) reader(undefined);
  }

  #shift(): Item | undefined {
    const link = this.#first;
    if (!link) return undefined;
    this.#first = link.next;
    if (!link.next) this.#last = undefined;
    this.#items--;
    this.#bytes -= link.item.bytes.length;
    return link.item;
  }
}
