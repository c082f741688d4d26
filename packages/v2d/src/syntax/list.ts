import type { Item, Param, Section } from "./nodes.js";

/** Up to this many items a search is quicker than an index. */
const FEW = 16;

/** The items of a file or section, linked so that an edit costs the same however many there are. */
export class ItemList implements Iterable<Item> {
  first: Item | undefined;
  last: Item | undefined;
  firstSection: Section | undefined;
  #size = 0;
  /** The parameters in file order, by the name that all the aliases of their key share. */
  #index: { readonly nameOf: (key: string) => string; readonly params: Map<string, Param[]> } | undefined;

  *[Symbol.iterator](): Iterator<Item> {
    for (let item = this.first; item; item = item.next) yield item;
  }

  filter<Kept extends Item>(test: (item: Item) => item is Kept): Kept[] {
    const kept: Kept[] = [];
    for (let item = this.first; item; item = item.next) if (test(item)) kept.push(item);
    return kept;
  }

  /** The item after `previous`, or with none, the first. */
  after(previous: Item | undefined): Item | undefined {
    return previous ? previous.next : this.first;
  }

  /** The parameters for whose key `nameOf` gives `name`. It must give the same names at every call. */
  named(name: string, nameOf: (key: string) => string): readonly Param[] {
    if (!this.#index && this.#size <= FEW) return this.#search(name, nameOf);
    if (!this.#index) {
      const params = new Map<string, Param[]>();
      for (const param of this.filter((item) => item.kind === "param")) {
        const each = nameOf(param.key);
        if (!params.get(each)?.push(param)) params.set(each, [param]);
      }
      this.#index = { nameOf, params };
    }
    return this.#index.params.get(name) ?? [];
  }

  push(item: Item): void {
    this.insertAfter(this.last, item);
  }

  /** With no `previous`, the item goes first. */
  insertAfter(previous: Item | undefined, item: Item): void {
    this.#link(item, this.after(previous));
    this.#link(previous, item);
    this.#size++;
    if (item.kind === "param") this.#addToIndex(item);
    else if (item.kind === "section" && !nearestSection(previous, "previous")) this.firstSection = item;
  }

  /** Of the occurrences of a key, the last is the quickest to remove. */
  remove(item: Item): void {
    this.#link(item.previous, item.next);
    this.#size--;
    if (item === this.firstSection) this.firstSection = nearestSection(item.next, "next");
    if (item.kind !== "param") return;
    const params = this.#index?.params.get(this.#index.nameOf(item.key));
    params?.splice(params.lastIndexOf(item), 1);
  }

  #link(previous: Item | undefined, next: Item | undefined): void {
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.last = previous;
  }

  #search(name: string, nameOf: (key: string) => string): Param[] {
    return this.filter((item): item is Param => item.kind === "param" && nameOf(item.key) === name);
  }

  #addToIndex(param: Param): void {
    if (!this.#index) return;
    const { nameOf, params } = this.#index;
    const name = nameOf(param.key);
    const others = params.get(name);
    if (!others?.length) params.set(name, [param]);
    else if (others.at(-1) === param.previous) others.push(param);
    // Only faulty text keeps a new occurrence from following the last.
    else params.set(name, this.#search(name, nameOf));
  }
}

/** The first section that is met on the way from `from`, which may itself be one. */
export function nearestSection(from: Item | undefined, way: "previous" | "next"): Section | undefined {
  let item = from;
  while (item && item.kind !== "section") item = item[way];
  return item;
}
