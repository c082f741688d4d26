import { type Container, type Item, innerComments, type Param, plainValue } from "../syntax/nodes.js";
import { isUnfinished, requireNoClash } from "./gaps.js";
import { annotate, insert } from "./insert.js";
import type { Layout } from "./layout.js";
import { collects, occurrences } from "./lookup.js";
import { remove } from "./remove.js";

/** How new values meet those that a key has: as its value, as one more, or one for each occurrence. */
export type Mode = "set" | "add" | "replace";

/** A checked edit: each value is the text of one occurrence, and the comment is in whole lines. */
export interface ParamEdit {
  readonly mode: Mode;
  readonly key: string;
  readonly values: readonly string[];
  readonly comment: readonly string[];
}

/** The last parameter of a section, or the last global that precedes the first section. */
function lastParam({ items }: Container): Param | undefined {
  let item = items.firstSection ? items.firstSection.previous : items.last;
  while (item && item.kind !== "param") item = item.previous;
  return item;
}

function add(container: Container, key: string, value: string, layout: Layout): Param {
  const param: Param = {
    kind: "param",
    lead: "",
    key,
    beforeEquals: layout.space("equalSign"),
    beforeValue: layout.space("value"),
    value: layout.withLineEnds(value),
    cutOff: "",
    previous: undefined,
    next: undefined,
  };
  insert(container, occurrences(container, key).at(-1) ?? lastParam(container), param, layout);
  return param;
}

function change(container: Container, param: Param, value: string, layout: () => Layout): void {
  if (param.cutOff === "" && plainValue(param) === value) return;
  // The comments inside a list are the user's words, so they move above it.
  const comments = innerComments(param).map(([start, end]) => param.value.slice(start, end));
  if (comments.length > 0) annotate(container, param, comments, layout());
  if (param.value === "") param.beforeValue = layout().space("value");
  // Such as the "Å" of "Åland", which vex2difx skips but a reader takes for part of the old value.
  else if (!/[#\0]/.test(param.beforeValue)) param.beforeValue = param.beforeValue.replace(/[^\s]/g, "");
  param.value = value.includes("\n") ? layout().withLineEnds(value) : value;
  param.cutOff = "";
}

/** The items that follow unfinished parameters, and that a new value could therefore run into. */
function followersOf(params: readonly Param[]): Item[] {
  return params.filter(isUnfinished).flatMap((param) => param.next ?? []);
}

/** The occurrences that an edit writes over. Where the last value wins, setting needs only the last. */
function targets(container: Container, { mode, key }: ParamEdit): Param[] {
  if (mode === "add") return [];
  const all = occurrences(container, key);
  return mode === "set" && !collects(container, key) ? all.slice(-1) : [...all];
}

/** The layout is asked for only when needed, since changing a value in place should cost no survey. */
export function writeParam(container: Container, edit: ParamEdit, layout: () => Layout): void {
  const existing = targets(container, edit);
  const kept = existing.slice(0, edit.values.length);
  const surplus = existing.slice(kept.length);
  // The steps that can be refused come first, so that a refused edit has changed nothing.
  for (const follower of followersOf(kept)) requireNoClash(undefined, follower);
  if (surplus.length > 0) remove(container, surplus, layout());
  const added = edit.values.slice(existing.length).map((value) => add(container, edit.key, value, layout()));
  for (const follower of followersOf(kept)) follower.lead ||= " ";
  for (const [index, param] of kept.entries()) {
    change(container, param, edit.values[index] as string, layout);
  }
  const first = kept[0] ?? added[0];
  if (first && edit.comment.length > 0) annotate(container, first, edit.comment, layout());
}
