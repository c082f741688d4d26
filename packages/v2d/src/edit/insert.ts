import { splitLines } from "@difx/text";
import type { Container, Item, Param, Root, Section } from "../syntax/nodes.js";
import { clashes, close, gapAt, opensFile, requireNoClash, setGap } from "./gaps.js";
import type { Hint, Layout } from "./layout.js";
import { hasComment, hasLineEnd, holdsComment, splitLead, trailOf } from "./lead.js";

function hintFor(container: Container, item: Item): Hint {
  if (item.kind === "section") return "sectionType";
  return container.kind === "root" ? "global" : "sectionParameter";
}

/** The file's spacing, unless that would break up a one-line section or crowd a line of a longer one. */
function leadFor(container: Container, item: Item, before: Item | undefined, layout: Layout): string {
  const hint = hintFor(container, item);
  const usual = layout.space(hint);
  if (container.kind === "root" || layout.isChosen(hint)) return usual;
  if (before === undefined) {
    const crowds = !hasLineEnd(usual) && hasLineEnd(gapAt(container, 0));
    return crowds ? layout.lineEnding + layout.indent(hint) : usual;
  }
  if (hasLineEnd(before.lead) === hasLineEnd(usual)) return usual;
  return hasLineEnd(before.lead) ? layout.lineEnding + splitLead(before.lead, false).indent : " ";
}

/** The first item of a file goes below the file's heading, and above the comments of what was first. */
function insertFirst(root: Root, item: Item, layout: Layout): void {
  const next = root.items[0];
  if (next === undefined) {
    // The heading's last line end is there already, and counts towards those that the item wants.
    const spacing = hasComment(root.tail) ? item.lead.replace(/\r\n|\r|\n/, "") : "";
    item.lead = root.tail + (spacing || layout.indent(hintFor(root, item)));
    root.tail = layout.lineEnding;
    return;
  }
  const { kept, space, own, indent } = splitLead(next.lead, true);
  const lineEnds = layout.hint(hintFor(root, next)).replace(/[^\n]/g, "") || "\n";
  item.lead = kept + space;
  next.lead = layout.withLineEnds(lineEnds) + own + indent;
}

function insertAfter(container: Container, index: number, item: Item, layout: Layout): void {
  const gap = gapAt(container, index);
  // A comment at the end of a line stays with that line.
  const trail = trailOf(gap);
  if (hasComment(trail) && !hasLineEnd(item.lead)) {
    item.lead = layout.lineEnding + layout.indent(hintFor(container, item));
  }
  item.lead = trail + item.lead;
  let rest = gap.slice(trail.length);
  const next = container.items[index];
  if (next === undefined && container.kind === "section" && container.closed && !hasLineEnd(rest)) {
    if (hasLineEnd(item.lead)) rest = layout.lineEnding + layout.indent("closeBrace");
  }
  setGap(container, index, rest === "" && next !== undefined ? " " : rest);
}

/** Puts a new item at `wanted`, or just before whatever unfinished text would swallow it there. */
export function insert(container: Container, wanted: number, item: Param | Section, layout: Layout): void {
  const { items } = container;
  let index = wanted;
  while (index > 0 && clashes(items[index - 1], item)) index--;
  requireNoClash(item, items[index]);
  close(items[index - 1], layout);
  item.lead = leadFor(container, item, items[index - 1], layout);
  if (container.kind === "root" && index === 0) insertFirst(container, item, layout);
  else insertAfter(container, index, item, layout);
  items.splice(index, 0, item);
}

/** Adds comment lines just above an item, unless they are among its own comments already. */
export function annotate(container: Container, item: Item, lines: readonly string[], layout: Layout): void {
  if (lines.length === 0) return;
  const parts = splitLead(item.lead, opensFile(container, item));
  if (holdsComment(splitLines(parts.own), lines)) return;
  const eol = layout.lineEnding;
  const indent = parts.startsLine ? parts.indent : layout.indent(hintFor(container, item));
  const above = parts.startsLine ? parts.kept + parts.space + parts.own : eol;
  item.lead = above + lines.map((line) => indent + line + eol).join("") + indent;
}
