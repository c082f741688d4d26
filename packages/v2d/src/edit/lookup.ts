import { effectiveName, findParameter } from "../parameters/table.js";
import { type Container, itemsOf, type Param, plainValue, type Root, type Section } from "../syntax/nodes.js";

function scopeOf(container: Container): string {
  if (container.kind === "root") return "global";
  return container.type === "global" ? "" : container.type;
}

/** Whether the values of a key add up in this place; `undefined` if vex2difx does not know the key. */
export function collects(container: Container, key: string): boolean | undefined {
  return findParameter(scopeOf(container), key)?.parameter.collects;
}

/** A test for the occurrences of a key under any of its names. */
export function isOccurrence(container: Container, key: string): (item: { kind: string }) => item is Param {
  const names = findParameter(scopeOf(container), key)?.names ?? [key];
  return (item): item is Param => item.kind === "param" && names.includes((item as Param).key);
}

export function occurrences(container: Container | undefined, key: string): Param[] {
  return container?.items.filter(isOccurrence(container, key)) ?? [];
}

/** The occurrences that count: all of them if their values add up, and otherwise the last. */
function effective(container: Container | undefined, key: string): Param[] {
  const given = occurrences(container, key).filter((param) => param.value !== "");
  return container && collects(container, key) ? given : given.slice(-1);
}

/** The value that vex2difx would use, as items. */
export function effectiveItems(container: Container | undefined, key: string): string[] {
  const items = effective(container, key).flatMap(itemsOf);
  return container && collects(container, key) === false ? items.slice(-1) : items;
}

/** The value that vex2difx would use, as one string. */
export function effectiveValue(container: Container | undefined, key: string): string | undefined {
  if (!container?.items.some(isOccurrence(container, key))) return undefined;
  if (collects(container, key) === false) return effectiveItems(container, key)[0] ?? "";
  return effective(container, key).map(plainValue).join(", ");
}

/** Finds sections by type and name in constant time. */
export class SectionIndex {
  readonly #firsts = new Map<string, Map<string, Section>>();
  /** The later sections that share the type and name of a first one. */
  readonly #namesakes = new WeakMap<Section, Section[]>();

  constructor(root: Root) {
    for (const item of root.items) if (item.kind === "section") this.add(item);
  }

  first(type: string, name: string): Section | undefined {
    return this.#firsts.get(type)?.get(effectiveName(type, name));
  }

  /** Every section of this type and name, in file order. */
  all(type: string, name: string): Section[] {
    const first = this.first(type, name);
    return first ? [first, ...(this.#namesakes.get(first) ?? [])] : [];
  }

  hasType(type: string): boolean {
    return (this.#firsts.get(type)?.size ?? 0) > 0;
  }

  add(section: Section): void {
    const name = effectiveName(section.type, section.name);
    let names = this.#firsts.get(section.type);
    if (names === undefined) {
      names = new Map();
      this.#firsts.set(section.type, names);
    }
    const first = names.get(name);
    if (first === undefined) names.set(name, section);
    else if (this.#namesakes.has(first)) this.#namesakes.get(first)?.push(section);
    else this.#namesakes.set(first, [section]);
  }

  delete(type: string, name: string): void {
    this.#firsts.get(type)?.delete(effectiveName(type, name));
  }
}
