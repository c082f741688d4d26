import type { ItemList } from "./list.js";
import type { Item, Section } from "./nodes.js";

type Heading = Pick<Section, "lead" | "type" | "beforeName" | "name" | "beforeOpen">;
export type Content = Pick<Section, "items" | "tail">;
export type BodyParser = (braced: string, type: string) => Content;

/**
 * A section whose extent is known, and whose body is cut into items when they are first wanted. Most of the
 * sections of a large file never are, and making their items would be most of the cost of reading it.
 */
export class DeferredSection implements Section {
  readonly kind = "section";
  lead: string;
  readonly type: string;
  readonly beforeName: string;
  readonly name: string;
  readonly beforeOpen: string;
  closed = true;
  previous: Item | undefined;
  next: Item | undefined;
  /** The text of the whole section, until its items take its place. */
  #body: string | Content;
  readonly #parse: BodyParser;

  constructor(heading: Heading, text: string, parse: BodyParser) {
    this.lead = heading.lead;
    this.type = heading.type;
    this.beforeName = heading.beforeName;
    this.name = heading.name;
    this.beforeOpen = heading.beforeOpen;
    this.#body = text;
    this.#parse = parse;
  }

  get unread(): string | undefined {
    return typeof this.#body === "string" ? this.#body : undefined;
  }

  get items(): ItemList {
    return this.#content().items;
  }

  get tail(): string {
    return this.#content().tail;
  }

  set tail(tail: string) {
    this.#content().tail = tail;
  }

  #content(): Content {
    if (typeof this.#body === "string") {
      const open = this.type.length + this.beforeName.length + this.name.length + this.beforeOpen.length;
      this.#body = this.#parse(this.#body.slice(open), this.type);
    }
    return this.#body;
  }
}
