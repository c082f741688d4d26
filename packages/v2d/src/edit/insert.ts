import { splitLines } from "@difx/text";
import type { Container, Item, Param, Root, Section } from "../syntax/nodes.js";
import { clashes, close, gapBefore, opensFile, requireNoClash, setGapBefore } from "./gaps.js";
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
    const crowds = !hasLineEnd(usual) && hasLineEnd(gapBefore(container, container.items.first));
    return crowds ? layout.lineEnding + layout.indent(hint) : usual;
  }
  if (hasLineEnd(before.lead) === hasLineEnd(usual)) return usual;
  return hasLineEnd(before.lead) ? layout.lineEnding + splitLead(before.lead, false).indent : " ";
}

/** The first item of a file goes below the file's heading, and above the comments of what was first. */
function insertFirst(root: Root, item: Item, layout: Layout): void {
  const next = root.items.first;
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

function insertBefore(container: Container, next: Item | undefined, item: Item, layout: Layout): void {
  const gap = gapBefore(container, next);
  // A comment at the end of a line stays with that line.
  const trail = trailOf(gap);
  if (hasComment(trail) && !hasLineEnd(item.lead)) {
    item.lead = layout.lineEnding + layout.indent(hintFor(container, item));
  }
  item.lead = trail + item.lead;
  let rest = gap.slice(trail.length);
  if (next === undefined && container.kind === "section" && container.closed && !hasLineEnd(rest)) {
    if (hasLineEnd(item.lead)) rest = layout.lineEnding + layout.indent("closeBrace");
  }
  setGapBefore(container, next, rest === "" && next !== undefined ? " " : rest);
}

/** Puts a new item after `wanted` (with none, first), or just before whatever unfinished text would swallow it there. */
export function insert(
  container: Container,
  wanted: Item | undefined,
  item: Param | Section,
  layout: Layout,
): void {
  const { items } = container;
  let previous = wanted;
  while (previous && clashes(previous, item)) previous = previous.previous;
  const next = items.after(previous);
  requireNoClash(item, next);
  close(previous, layout);
  item.lead = leadFor(container, item, previous, layout);
  if (container.kind === "root" && !previous) insertFirst(container, item, layout);
  else insertBefore(container, next, item, layout);
  items.insertAfter(previous, item);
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
