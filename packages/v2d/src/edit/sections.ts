import { type Key, NameTable } from "../name-table.js";
import { effectiveName } from "../parameters/table.js";
import { type Section, sectionsOf } from "../syntax/nodes.js";
import type { Outline } from "../syntax/outline.js";

/** No token holds a blank, so each type and name that a file can hold has a key of its own. */
function keyOf(type: string, name: string): string {
  return `${type} ${effectiveName(type, name)}`;
}

/** Finds sections by type and name in constant time. */
export class SectionIndex {
  readonly #outline: Outline;
  /** The sections that the file was read with: the first row of each key, and by that row the later ones. */
  readonly #firsts: NameTable;
  readonly #namesakes = new Map<number, number[]>();
  /** What has come since then, and as `undefined`, what has gone. */
  readonly #changed = new Map<string, Section | undefined>();
  /** In file order, and with those that have gone until they are met at the end. */
  #byType: Map<string, Section[]> | undefined;
  readonly #gone = new WeakSet<Section>();

  constructor(outline: Outline) {
    this.#outline = outline;
    const keyAt = (row: number): Key | undefined => {
      const heading = outline.headingOf(row);
      return heading && [heading.type, effectiveName(heading.type, heading.name)];
    };
    this.#firsts = new NameTable(keyAt, outline.length);
    this.#firsts.claimAll(outline.length, (row, first) => {
      if (!this.#namesakes.get(first)?.push(row)) this.#namesakes.set(first, [row]);
    });
  }

  first(type: string, name: string): Section | undefined {
    const key = this.#changed.size > 0 ? keyOf(type, name) : undefined;
    if (key !== undefined && this.#changed.has(key)) return this.#changed.get(key);
    const row = this.#firsts.get([type, effectiveName(type, name)]);
    return row === undefined ? undefined : (this.#outline.item(row) as Section);
  }

  /** Every section of this type and name, in file order. */
  all(type: string, name: string): Section[] {
    const key = keyOf(type, name);
    if (this.#changed.has(key)) return [this.#changed.get(key) ?? []].flat();
    const first = this.#firsts.get([type, effectiveName(type, name)]);
    const rows = first === undefined ? [] : [first, ...(this.#namesakes.get(first) ?? [])];
    return rows.map((row) => this.#outline.item(row) as Section);
  }

  lastOfType(type: string): Section | undefined {
    const sections = this.#ofType(type);
    while (sections.length > 0 && this.#gone.has(sections.at(-1) as Section)) sections.pop();
    return sections.at(-1);
  }

  /** Notes a new section, which stands just before `next` or is else the last of its type. */
  add(section: Section, next: Section | undefined): void {
    this.#changed.set(keyOf(section.type, section.name), section);
    if (!this.#byType) return;
    const sections = this.#ofType(section.type);
    sections.splice(next ? sections.lastIndexOf(next) : sections.length, 0, section);
  }

  delete(type: string, name: string): void {
    const doomed = this.all(type, name);
    for (const section of doomed) this.#gone.add(section);
    if (doomed.length > 0) this.#changed.set(keyOf(type, name), undefined);
  }

  #ofType(type: string): Section[] {
    if (!this.#byType) {
      this.#byType = new Map();
      for (const section of sectionsOf(this.#outline)) this.#ofType(section.type).push(section);
    }
    if (!this.#byType.has(type)) this.#byType.set(type, []);
    return this.#byType.get(type) as Section[];
  }
}
