import { Triples } from "../triples.js";
import { type BodyParser, DeferredSection } from "./deferred.js";
import { ItemList } from "./list.js";
import { type Item, printContent, printItem, type Root } from "./nodes.js";
import { tokenEnd, tokenStart } from "./scan.js";

/** The offsets in a row. An item's lead starts at the end of the row before. */
const START = 0;
const NAME = 1;
const END = 2;

/** In place of the offset of a name, for an item that is made at once. */
const MADE = -1;

/**
 * A parsed file, with a row of offsets for each item at its top level. A plain section becomes an object only
 * when it is asked for, so what is done to a few sections of a large file leaves the rest as text.
 */
export class Outline implements Root {
  readonly kind = "root";
  tail = "";
  readonly #text: string;
  readonly #parseBody: BodyParser;
  readonly #rows = new Triples();
  readonly #made = new Map<number, Item>();
  #items: ItemList | undefined;

  constructor(text: string, parseBody: BodyParser) {
    this.#text = text;
    this.#parseBody = parseBody;
  }

  /** The number of rows. They stay as the file was read, whatever is done to `items`. */
  get length(): number {
    return this.#rows.length;
  }

  get isEmpty(): boolean {
    return this.#items ? this.#items.first === undefined : this.length === 0;
  }

  get items(): ItemList {
    if (this.#items) return this.#items;
    this.#items = new ItemList();
    for (let row = 0; row < this.length; row++) this.#items.push(this.item(row));
    return this.#items;
  }

  /** A section that has no name is given its `start` for `nameStart`. */
  addPlainSection(start: number, nameStart: number, end: number): void {
    this.#rows.add(start, nameStart, end);
  }

  /** Adds an item, or moves the end of the last if it has grown. */
  addItem(item: Item, start: number, end: number): void {
    if (item === this.#made.get(this.length - 1)) {
      this.#rows.set(this.length - 1, END, end);
    } else {
      this.#made.set(this.length, item);
      this.addPlainSection(start, MADE, end);
    }
  }

  /** Ends the reading, and gives back the room that was kept for further rows. */
  finish(tail: string): void {
    this.tail = tail;
    this.#rows.trim();
  }

  /** The type and name of the section in a row; `undefined` for any other item. */
  headingOf(row: number): { readonly type: string; readonly name: string } | undefined {
    const nameStart = this.#rows.at(row, NAME);
    if (nameStart !== MADE) {
      const start = this.#rows.at(row, START);
      return { type: this.#token(start), name: nameStart === start ? "" : this.#token(nameStart) };
    }
    const item = this.#made.get(row);
    return item?.kind === "section" ? item : undefined;
  }

  item(row: number): Item {
    let item = this.#made.get(row);
    if (!item) {
      item = this.#plainSection(row);
      this.#made.set(row, item);
    }
    return item;
  }

  /** The file as it is now. While items have neither come nor gone, only those that were made are printed anew. */
  print(): string {
    if (this.#items) return printContent(this);
    const pieces: string[] = [];
    let from = 0;
    for (const row of Int32Array.from(this.#made.keys()).sort()) {
      const item = this.item(row);
      pieces.push(this.#text.slice(from, this.#leadStart(row)), item.lead, printItem(item));
      from = this.#rows.at(row, END);
    }
    pieces.push(this.#text.slice(from, this.#leadStart(this.length)), this.tail);
    return pieces.join("");
  }

  #leadStart(row: number): number {
    return row === 0 ? 0 : this.#rows.at(row - 1, END);
  }

  #token(start: number): string {
    return this.#text.slice(start, tokenEnd(this.#text, start));
  }

  #plainSection(row: number): DeferredSection {
    const text = this.#text;
    const start = this.#rows.at(row, START);
    const nameStart = this.#rows.at(row, NAME);
    const typeEnd = tokenEnd(text, start);
    const named = nameStart !== start;
    const nameEnd = named ? tokenEnd(text, nameStart) : typeEnd;
    const heading = {
      lead: text.slice(this.#leadStart(row), start),
      type: text.slice(start, typeEnd),
      beforeName: named ? text.slice(typeEnd, nameStart) : "",
      name: named ? text.slice(nameStart, nameEnd) : "",
      beforeOpen: text.slice(nameEnd, tokenStart(text, nameEnd)),
    };
    return new DeferredSection(heading, text.slice(start, this.#rows.at(row, END)), this.#parseBody);
  }
}
