import { findParameter } from "../parameters/table.js";
import { type Container, itemsOf, type Param, plainValue } from "../syntax/nodes.js";

function scopeOf(container: Container): string {
  if (container.kind === "root") return "global";
  return container.type === "global" ? "" : container.type;
}

/** Whether the values of a key add up in this place; `undefined` if vex2difx does not know the key. */
export function collects(container: Container, key: string): boolean | undefined {
  return findParameter(scopeOf(container), key)?.parameter.collects;
}

/** Every occurrence of a key under any of its names. The array is good until the next edit. */
export function occurrences(container: Container | undefined, key: string): readonly Param[] {
  if (!container) return [];
  const scope = scopeOf(container);
  const mainName = (each: string): string => findParameter(scope, each)?.name ?? each;
  return container.items.named(mainName(key), mainName);
}

/** The occurrences that count: all of them if their values add up, and otherwise the last. */
function effective(container: Container | undefined, key: string): Param[] {
  const all = occurrences(container, key);
  const isGiven = (param: Param): boolean => param.value !== "";
  if (container && collects(container, key)) return all.filter(isGiven);
  const last = all.findLast(isGiven);
  return last ? [last] : [];
}

/** The value that vex2difx would use, as items. */
export function effectiveItems(container: Container | undefined, key: string): string[] {
  const items = effective(container, key).flatMap(itemsOf);
  return container && collects(container, key) === false ? items.slice(-1) : items;
}

/** The value that vex2difx would use, as one string. */
export function effectiveValue(container: Container | undefined, key: string): string | undefined {
  if (!container || occurrences(container, key).length === 0) return undefined;
  if (collects(container, key) === false) return effectiveItems(container, key)[0] ?? "";
  return effective(container, key).map(plainValue).join(", ");
}
