import { ParseError, quote } from "@difx/text";
import { readCount, readNumber } from "../numbers.js";
import type { Field, ScannedFile } from "./scan.js";

/** A field's name, or the names that it has had in different versions of DiFX, the current one first. */
export type Name = string | readonly string[];

const matches = (field: Field, name: Name): boolean =>
  typeof name === "string" ? field.name === name : name.includes(field.name);

const currentName = (name: Name): string => (typeof name === "string" ? name : (name[0] ?? ""));

/** Typed access to a run of fields: a file, a section or one row of a table. Each fault names its line. */
export class Fields {
  constructor(
    readonly scanned: ScannedFile,
    readonly list: readonly Field[],
    /** What these fields describe, such as "datastream 2". */
    readonly subject: string,
    /** Where to point when one of them is missing. */
    readonly line: number = list[0]?.line ?? scanned.lastLine,
  ) {}

  fail(code: string, line: number, detail: string): never {
    throw new ParseError(code, { file: this.scanned.file, line }, detail);
  }

  /** Something absent from the fields that end the file means that the file was cut short. */
  lacks(detail: string, line: number = this.line): never {
    const { fields, lastLine } = this.scanned;
    if ((this.list.at(-1)?.line ?? this.line) >= (fields.at(-1)?.line ?? 0)) {
      this.fail("TRUNCATED", lastLine, `${detail}; the file may be cut short`);
    }
    this.fail("MISSING_KEY", line, detail);
  }

  find(name: Name): Field | undefined {
    return this.list.find((field) => matches(field, name));
  }

  all(name: Name): Field[] {
    return this.list.filter((field) => matches(field, name));
  }

  need(name: Name): Field {
    return this.find(name) ?? this.lacks(`${this.subject} has no ${currentName(name)}`);
  }

  text(name: Name): string {
    const field = this.need(name);
    return field.value || this.fail("BAD_VALUE", field.line, `${quote(field.key)} has no value`);
  }

  optionalText(name: Name): string | undefined {
    return this.find(name)?.value || undefined;
  }

  number(name: Name): number {
    return this.numberOf(this.need(name));
  }

  optionalNumber(name: Name): number | undefined {
    const field = this.find(name);
    return field?.value ? this.numberOf(field) : undefined;
  }

  numberOf(field: Field, text: string = field.value): number {
    return readNumber(text) ?? readNumber(beforeRemark(text)) ?? this.invalid(field, "a number");
  }

  countOf(field: Field, least = 0): number {
    const count = readCount(field.value) ?? readCount(beforeRemark(field.value));
    return count !== undefined && count >= least
      ? count
      : this.invalid(field, `a whole number, ${least} or more`);
  }

  count(name: Name, least = 0): number {
    return this.countOf(this.need(name), least);
  }

  /** False where the key is absent, as it is in files older than the feature. */
  flag(name: Name): boolean {
    const field = this.find(name);
    if (!field || /^(?:f|false)$/i.test(field.value)) return false;
    return /^(?:t|true)$/i.test(field.value) || this.invalid(field, "TRUE or FALSE");
  }

  /** The value of a field that points at a row of another table. */
  indexOf(field: Field, length: number, table: string): number {
    const index = this.numberOf(field);
    if (Number.isInteger(index) && index >= 0 && index < length) return Math.abs(index);
    const range = length === 0 ? "is empty" : `runs from 0 to ${length - 1}`;
    return this.fail("BAD_INDEX", field.line, `${quote(field.key)} is ${index}, but ${table} ${range}`);
  }

  invalid(field: Field, expected: string): never {
    this.fail("BAD_VALUE", field.line, `${quote(field.key)} must be ${expected}, not ${quote(field.value)}`);
  }

  /** The first `count` fields of a name, where `cause` is the field that asks for that many. */
  take(name: Name, count: number, cause: Field): Field[] {
    return this.#first(this.all(name), count, cause, `${currentName(name)} lines`);
  }

  /** The rows of a table, each starting at a field called `leader`. Rows past the declared count are left. */
  rows(counter: Field, leader: Name, noun: string, count: number = this.countOf(counter)): Fields[] {
    const starts = this.#positions(leader);
    return this.#first(starts, count, counter, `${currentName(leader)} lines`).map(
      (start, row) => new Fields(this.scanned, this.list.slice(start, starts[row + 1]), `${noun} ${row}`),
    );
  }

  /** The same for a table in which only the last field of each row is sure to be there. */
  rowsEndingAt(counter: Field, closer: string, noun: string): Fields[] {
    const ends = this.#first(this.#positions(closer), this.countOf(counter), counter, `${closer} lines`);
    return ends.map(
      (end, row) =>
        new Fields(this.scanned, this.list.slice((ends[row - 1] ?? -1) + 1, end + 1), `${noun} ${row}`),
    );
  }

  /** The rows of a table whose keys read `PREFIX <row> …`, in whatever order those come. */
  numberedRows(counter: Field, prefix: string): Fields[] {
    const lists = new Map<number | undefined, Field[]>();
    for (const field of this.list) {
      if (!field.name.startsWith(`${prefix} `)) continue;
      const list = lists.get(field.indices[0]);
      if (list) list.push(field);
      else lists.set(field.indices[0], [field]);
    }
    const rows: Fields[] = [];
    for (let row = 0, count = this.countOf(counter); row < count; row++) {
      const subject = `${prefix.toLowerCase()} ${row}`;
      const list =
        lists.get(row) ??
        this.lacks(`${quote(counter.key)} is ${count}, but ${subject} is missing`, counter.line);
      rows.push(new Fields(this.scanned, list, subject));
    }
    return rows;
  }

  #positions(name: Name): number[] {
    const positions: number[] = [];
    this.list.forEach((field, position) => {
      if (matches(field, name)) positions.push(position);
    });
    return positions;
  }

  #first<T>(found: T[], count: number, cause: Field, what: string): T[] {
    if (found.length < count) {
      const detail = `${quote(cause.key)} calls for ${count} ${what}, but ${this.subject} has ${found.length}`;
      this.lacks(detail, cause.line);
    }
    return found.slice(0, count);
  }
}

/** DiFX stops reading a number at the first blank, and people put remarks there. */
function beforeRemark(text: string): string {
  return /^(\S+)\s+[^\s\d.+-]/.exec(text)?.[1] ?? "";
}
