import { quote } from "../quote.js";
import { type Container, type Item, printItem } from "../syntax/nodes.js";
import { KEYWORDS, Scanner } from "../syntax/scan.js";
import type { Layout } from "./layout.js";
import { refuse } from "./validate.js";

/** The white space and comments before an item, or with none, after the last. */
export function gapBefore(container: Container, item: Item | undefined): string {
  return item?.lead ?? container.tail;
}

export function setGapBefore(container: Container, item: Item | undefined, gap: string): void {
  if (item) item.lead = gap;
  else container.tail = gap;
}

export function opensFile(container: Container, item: Item): boolean {
  return container.kind === "root" && item === container.items.first;
}

/** Closes a section that was left open, before something comes to stand after it. */
export function close(item: Item | undefined, layout: Layout): void {
  if (item?.kind !== "section" || item.closed) return;
  item.tail += layout.space("closeBrace") || " ";
  item.closed = true;
}

/** Whether vex2difx would take the word after this item for its value, or stop at it. */
export function isUnfinished(item: Item): boolean {
  if (item.kind === "stray") return !/[{}]$/.test(item.text);
  if (item.kind === "section") return false;
  return item.value === "" || item.value.endsWith(",") || /[!-~]/.test(item.cutOff);
}

/** Whether what this item means depends on the token before it. */
function leansBack(item: Item): boolean {
  if (item.kind === "stray") return /^#|[=,]/.test(item.text);
  return (item.kind === "param" ? item.key : item.type).startsWith("#");
}

/** Whether two items would change each other's meaning if they became neighbours. */
export function clashes(before: Item | undefined, after: Item | undefined): boolean {
  if (after === undefined) return false;
  if (leansBack(after)) return true;
  if (before === undefined) return false;
  if (makeHeader(before, after)) return true;
  return isUnfinished(before) && (after.kind !== "section" || !KEYWORDS.has(after.type));
}

/** A keyword that is loose, or is a value, opens a section as soon as a brace comes within two tokens of it. */
function makeHeader(before: Item, after: Item): boolean {
  if (before.kind === "section" || after.kind === "param") return false;
  const start = new Scanner(after.kind === "stray" ? after.text : `${after.type} ${after.name} {`);
  if (start.token !== "{" && start.peek() !== "{") return false;
  const end = new Scanner(printItem(before));
  while (end.peek() !== "") end.advance();
  return KEYWORDS.has(end.token);
}

/** Refuses an edit that would make neighbours of two items that clash. Only a faulty file has such items. */
export function requireNoClash(before: Item | undefined, after: Item | undefined): void {
  if (after === undefined || !clashes(before, after)) return;
  const fault = quote(printItem(before === undefined || leansBack(after) ? after : before));
  refuse("UNSAFE_EDIT", `this edit would change how the faulty text ${fault} is read; mend that first`);
}
