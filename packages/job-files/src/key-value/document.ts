import {
  DifxError,
  encodeText,
  quote,
  type ReadOptions,
  type Source,
  suggest,
  type TextInput,
} from "@difx/text";
import { readKeyValues } from "../limits.js";
import { readFloat } from "../numbers.js";
import { splitKeepingEnds } from "../rows.js";
import { foldKey, KEY_WIDTH, type KeyValueEntry, readEntry, writableValue } from "./line.js";

/**
 * A .input, .calc or .im file for editing. Every line that is not changed keeps its bytes, and the file keeps
 * its encoding and line ends. Keys match in any letter case.
 */
export class KeyValueDocument {
  readonly #source: Source;
  readonly #parts: string[];
  readonly #entries: KeyValueEntry[] = [];
  readonly #places = new Map<string, number[]>();
  #snapshot: readonly KeyValueEntry[] | undefined;

  private constructor(source: Source) {
    this.#source = source;
    this.#parts = splitKeepingEnds(source.text);
    for (let part = 0; part < this.#parts.length; part += 2) {
      const entry = readEntry(this.#parts[part] as string, part / 2 + 1);
      if (!entry) continue;
      const key = foldKey(entry.key);
      const places = this.#places.get(key);
      if (places) places.push(this.#entries.length);
      else this.#places.set(key, [this.#entries.length]);
      this.#entries.push(entry);
    }
  }

  /** Takes any text, so that a damaged file can be mended: lines that are not entries are only kept. */
  static parse(input: TextInput, options?: ReadOptions): KeyValueDocument {
    return new KeyValueDocument(readKeyValues(input, options));
  }

  /** Every entry as it now stands, in file order. */
  get entries(): readonly KeyValueEntry[] {
    this.#snapshot ??= [...this.#entries];
    return this.#snapshot;
  }

  /** The first value of a key. */
  get(key: string): string | undefined {
    const place = this.#placesOf(key)[0];
    return place === undefined ? undefined : this.#entry(place).value;
  }

  /** Every value of a key that repeats, such as `DATA SOURCE`. */
  getAll(key: string): string[] {
    return this.#placesOf(key).map((place) => this.#entry(place).value);
  }

  /**
   * Changes one value. No key is ever added, because DiFX reads these files by position.
   * @param occurrence - Which entry of a repeated key, from 0.
   * @throws `NO_SUCH_KEY`, `AMBIGUOUS_KEY` (it repeats and no occurrence was given), `BAD_VALUE` or `UNENCODABLE`.
   */
  set(key: string, value: string | number, occurrence?: number): this {
    const { file } = this.#source;
    const places = this.#placesOf(key);
    if (places.length === 0) {
      const near = suggest(key, this.#places.keys());
      const hint = near === undefined ? "" : `; did you mean ${quote(near)}?`;
      throw new DifxError("NO_SUCH_KEY", `${file} has no key ${quote(key)}${hint}`);
    }
    const count = `${file} has ${quote(key)} ${places.length} time${places.length === 1 ? "" : "s"}`;
    if (occurrence === undefined && places.length > 1) {
      throw new DifxError("AMBIGUOUS_KEY", `${count}; say which occurrence to change`);
    }
    const place = places[occurrence ?? 0];
    if (place === undefined) {
      throw new DifxError("NO_SUCH_KEY", `${count}, so there is no occurrence ${occurrence}`);
    }
    this.#replace(place, this.#accept(this.#entry(place), value));
    return this;
  }

  /**
   * Gives each entry the value that `change` returns for it; `undefined` leaves it alone.
   * If one value is refused, none is changed.
   */
  mapValues(change: (entry: KeyValueEntry) => string | number | undefined): this {
    const values = this.entries.map((entry) => this.#accept(entry, change(entry) ?? entry.value));
    for (const [place, value] of values.entries()) this.#replace(place, value);
    return this;
  }

  /** The text, without any byte-order mark. */
  toString(): string {
    return this.#parts.join("");
  }

  /** The file, in the encoding that it came in. */
  toBytes(): Uint8Array {
    return encodeText(this.toString(), this.#source);
  }

  #placesOf(key: string): readonly number[] {
    return this.#places.get(foldKey(key)) ?? [];
  }

  #entry(place: number): KeyValueEntry {
    return this.#entries[place] as KeyValueEntry;
  }

  #accept(entry: KeyValueEntry, value: string | number): string {
    if (value === entry.value) return value;
    const text = writableValue(entry.key, value);
    // Refusing now, and not in toBytes, leaves a document that can still be saved.
    encodeText(text, this.#source);
    return text;
  }

  #replace(place: number, value: string): void {
    const entry = this.#entry(place);
    if (value === entry.value) return;
    const part = (entry.line - 1) * 2;
    const old = this.#parts[part] as string;
    const afterColon = old.indexOf(":") + 1;
    const start = old.indexOf(entry.value, afterColon);
    // DiFX skips blanks before a number, but takes them as part of a text.
    const keepPadding =
      start >= KEY_WIDTH && readFloat(value) !== undefined && readFloat(entry.value) !== undefined;
    this.#parts[part] = old.slice(0, keepPadding ? start : afterColon).padEnd(KEY_WIDTH) + value;
    this.#entries[place] = { ...entry, value };
    this.#snapshot = undefined;
  }
}
