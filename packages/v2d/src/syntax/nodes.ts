import type { ItemList } from "./list.js";
import { commentRanges, isWord, Scanner } from "./scan.js";

// The editable tree. Each item holds its own text in pieces, and as its `lead` the white space and comments
// before it. Nothing holds an offset, so an edit touches one item and at most its neighbour.

/** An item's neighbours, which its `ItemList` sets. At the top level, that list is made when `items` is first read. */
interface Linked {
  previous: Item | undefined;
  next: Item | undefined;
}

export interface Param extends Linked {
  readonly kind: "param";
  lead: string;
  readonly key: string;
  readonly beforeEquals: string;
  beforeValue: string;
  /** All the items of a list, with whatever lies between them. Empty if the value is missing. */
  value: string;
  /** The rest of a value that vex2difx cuts short at a character outside ASCII. */
  cutOff: string;
}

export interface Section extends Linked {
  readonly kind: "section";
  lead: string;
  readonly type: string;
  readonly beforeName: string;
  readonly name: string;
  readonly beforeOpen: string;
  readonly items: ItemList;
  /** What comes before the closing brace. */
  tail: string;
  closed: boolean;
  /** The text of the whole section, for as long as nothing has looked at the items. */
  readonly unread?: string | undefined;
}

/** Tokens that are part of no parameter: the text of a COMMENT section, or a mistake. */
export interface Stray extends Linked {
  readonly kind: "stray";
  lead: string;
  text: string;
}

export interface Root {
  readonly kind: "root";
  readonly items: ItemList;
  /** What comes after the last item. */
  tail: string;
}

export type Item = Param | Section | Stray;
export type Container = Root | Section;

/** An item's text, without its lead. */
export function printItem(item: Item): string {
  if (item.kind === "stray") return item.text;
  if (item.kind === "param") {
    return `${item.key}${item.beforeEquals}=${item.beforeValue}${item.value}${item.cutOff}`;
  }
  if (item.unread !== undefined) return item.unread;
  const header = `${item.type}${item.beforeName}${item.name}${item.beforeOpen}{`;
  return header + printContent(item) + (item.closed ? "}" : "");
}

/** The text of a whole file, or of what is between a section's braces. */
export function printContent({ items, tail }: Container): string {
  const pieces: string[] = [];
  for (let item = items.first; item; item = item.next) pieces.push(item.lead, printItem(item));
  pieces.push(tail);
  return pieces.join("");
}

export function paramsOf(container: Container): Param[] {
  return container.items.filter((item) => item.kind === "param");
}

export function sectionsOf(root: Root): Section[] {
  return root.items.filter((item) => item.kind === "section");
}

/** Where the comments inside a list are. A value's own first character may be a "#" that is none. */
export function innerComments({ value }: Param): [start: number, end: number][] {
  return value.includes("#") ? [...commentRanges(`,${value.slice(1)}`)] : [];
}

/** A value as written, less the comments inside a list, and with LF for its line ends. */
export function plainValue(param: Param): string {
  if (!/[#\r]/.test(param.value)) return param.value;
  let plain = "";
  let from = 0;
  for (const [start, end] of innerComments(param)) {
    plain += param.value.slice(from, start).trimEnd();
    from = end;
  }
  return (plain + param.value.slice(from)).replace(/\r\n?/g, "\n");
}

/** The items of a list; one item for a plain value. */
export function itemsOf({ value }: Param): string[] {
  const items: string[] = [];
  // The comma keeps a value that starts with "#" from being taken for a comment.
  for (const scanner = new Scanner(`,${value}`); scanner.token !== ""; scanner.advance()) {
    if (isWord(scanner.token)) items.push(scanner.token);
  }
  return items;
}
