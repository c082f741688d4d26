import { checkValue } from "../schema.js";
import type { SettingPath } from "../types.js";
import type { Element } from "./elements.js";

/** An element of a guiSettings.xml that gave no setting. The reason never quotes a password. */
export interface LeftOut {
  readonly element: string;
  readonly kind: "stale" | "invalid" | "inactive" | "unsupported" | "unknown";
  readonly reason: string;
}

/** Hands out a file's elements, and keeps account of what became of each. */
export class LegacyReader {
  readonly changes: { [Path in SettingPath]?: unknown } = {};
  readonly leftOut: Map<string, LeftOut> = new Map();
  readonly unread: Set<string>;
  readonly #elements: ReadonlyMap<string, readonly Element[]>;

  constructor(elements: ReadonlyMap<string, readonly Element[]>) {
    this.#elements = elements;
    this.unread = new Set(elements.keys());
  }

  all(name: string): readonly Element[] {
    this.unread.delete(name);
    return this.#elements.get(name) ?? [];
  }

  /** An empty element counts as missing. */
  text(name: string): string | undefined {
    return this.all(name).at(-1)?.text.trim() || undefined;
  }

  /** The GUI writes 0 for a number that was never set. */
  number(name: string): number | undefined {
    const value = Number(this.text(name) ?? 0);
    if (Number.isNaN(value)) this.leave(name, "invalid", "it is not a number");
    return value || undefined;
  }

  flag(name: string): boolean | undefined {
    const text = this.text(name)?.toLowerCase();
    if (text === "true" || text === "1") return true;
    if (text === "false" || text === "0") return false;
    if (text) this.leave(name, "invalid", "it is neither true nor false");
    return undefined;
  }

  /** A flag that the file holds as its opposite. */
  inverted(name: string): boolean | undefined {
    const value = this.flag(name);
    return value === undefined ? undefined : !value;
  }

  /** Takes an element's value, if it has one and that is valid. */
  take(path: SettingPath, name: string, value: unknown): void {
    if (value === undefined || (Array.isArray(value) && value.length === 0)) return;
    const checked = checkValue(path, value);
    if (checked.problem === undefined) this.changes[path] = checked.value;
    else this.leave(name, "invalid", checked.problem);
  }

  /** Takes a value that counts only while a box is ticked. With the box clear, the setting is unset. */
  takeIf(ticked: boolean | undefined, path: SettingPath, name: string, value: unknown): void {
    if (ticked === false) this.changes[path] = undefined;
    if (ticked) this.take(path, name, value);
    else this.leave(name, "inactive", "the GUI was set not to use it");
  }

  /** Records why an element is left out, if the file has it. */
  leave(name: string, kind: LeftOut["kind"], reason: string): void {
    if (this.all(name).length > 0 && !this.leftOut.has(name))
      this.leftOut.set(name, { element: name, kind, reason });
  }
}
