import { quote } from "@difx/text";
import { sectionOf } from "../input/sections.js";
import { KEY_WIDTH, MAX_LINE } from "../key-value/line.js";
import { splitKey } from "../key-value/scan.js";
import type { Findings } from "./findings.js";
import { intendedNumber, misreading, type ValueType } from "./values.js";

/** Ends a walk: once mpifxcorr has lost its place, all that follows would be reported. */
class LostPlace extends Error {}

const keyOf = (text: string): string => text.slice(0, Math.max(text.indexOf(":"), 0));

/**
 * Steps through a file as mpifxcorr does, which expects each key at its exact place.
 * In a key given to it, a `|` ends the part that mpifxcorr compares; difxio compares all of it.
 */
export class Cursor {
  /** How many lines have been passed, which is also the number of the last of them. */
  line = 0;
  readonly #names = new Map<string, string>();

  constructor(
    readonly lines: readonly string[],
    readonly findings: Findings,
  ) {}

  /** Runs a walk, and says whether it came to its end. */
  attempt(walk: () => void): boolean {
    try {
      walk();
      return true;
    } catch (error) {
      if (error instanceof LostPlace) return false;
      throw error;
    }
  }

  /** The key of the next entry; empty at the end of the file or section. */
  peek(): string {
    return keyOf(this.lines[this.#next()] ?? "");
  }

  /** The value of the next entry. */
  peekValue(): string {
    return this.lines[this.#next()]?.slice(this.peek().length + 1).trim() ?? "";
  }

  /** Takes the next entry if it has this key. */
  optional(pattern: string, type: ValueType): string | undefined {
    const matches = this.#nameOf(this.peek()) === this.#nameOf(pattern.replace("|", ""));
    return matches ? this.need(pattern, type) : undefined;
  }

  /** Takes the next entry, which must have this key, and gives the value that its writer meant. */
  need(pattern: string, type: ValueType): string {
    const wanted = pattern.replace("|", "");
    const place = this.#next();
    const text = this.lines[place];
    if (text === undefined || sectionOf(text)) {
      const what = text === undefined ? "file" : "section";
      this.#lose(
        Math.min(place + 1, this.lines.length),
        `the ${what} ends where mpifxcorr expects ${quote(wanted)}`,
      );
    }
    for (; this.line < place; this.line++) {
      if (this.lines[this.line]?.startsWith("@")) continue;
      const message = "mpifxcorr takes this line for an entry; remove it, or start it with @ in column 1";
      this.findings.error("STRAY_LINE", this.line + 1, message);
    }
    const key = keyOf(text);
    if (key !== wanted) this.#checkKey(key, wanted, pattern.split("|")[0] as string, place + 1);
    this.line = place + 1;
    return this.#checkValue(text, key, type);
  }

  /** Takes a count. */
  count(pattern: string): number {
    return intendedNumber(this.need(pattern, "integer")) ?? 0;
  }

  /** Takes a count, and then that many rows. */
  table(pattern: string, row: (index: number) => void): number {
    const count = this.count(pattern);
    times(count, row);
    return count;
  }

  /** Remembered, because several optional keys are tried on each line of a .im. */
  #nameOf(key: string): string {
    let name = this.#names.get(key);
    if (name === undefined) {
      name = splitKey(key).name;
      this.#names.set(key, name);
    }
    return name;
  }

  /** The place of the next entry or section heading. */
  #next(): number {
    let place = this.line;
    for (; place < this.lines.length; place++) {
      const text = this.lines[place] as string;
      if (!/^\s*(?:[@#]|$)/.test(text) || sectionOf(text)) break;
    }
    return place;
  }

  #lose(line: number, message: string): never {
    this.findings.error("OUT_OF_ORDER", Math.max(line, 1), message);
    throw new LostPlace();
  }

  #checkKey(key: string, wanted: string, compared: string, line: number): void {
    if (key !== compared && this.#nameOf(key) !== this.#nameOf(wanted)) {
      const found = quote(key || (this.lines[line - 1] as string));
      this.#lose(line, `mpifxcorr reads by position and expects ${quote(wanted)} here, not ${found}`);
    }
    const advice = `${quote(key)}; write ${quote(wanted)}`;
    if (key.startsWith(compared))
      this.findings.warning("KEY_SPELLING", line, `difx2fits does not know ${advice}`);
    else this.findings.error("KEY_SPELLING", line, `mpifxcorr does not know ${advice}`);
  }

  #checkValue(text: string, key: string, type: ValueType): string {
    const { findings, line } = this;
    const meant = text.slice(key.length + 1).trim();
    if (text.length > MAX_LINE)
      findings.warning("LONG_LINE", line, `difx2fits reads only ${MAX_LINE} characters of a line`);
    if (text.length < KEY_WIDTH) {
      findings.error(
        "SHORT_LINE",
        line,
        `mpifxcorr crashes on a line of under ${KEY_WIDTH} characters; start the value in column 21`,
      );
      return meant;
    }
    const start = Math.max(KEY_WIDTH, key.length + 1);
    const taken = misreading(type, text.slice(start), meant);
    if (taken !== undefined) {
      const advice =
        text.slice(start) === meant
          ? ""
          : `; start ${quote(meant)} in column ${start + 1}, with nothing after it`;
      findings.error("MISREAD_VALUE", line, `mpifxcorr reads ${quote(key)} as ${taken}${advice}`);
    }
    return meant;
  }
}

/** Every row takes at least one line or loses the place, so a huge count ends with the file. */
export function times(count: number, row: (index: number) => void): void {
  for (let index = 0; index < count; index++) row(index);
}
