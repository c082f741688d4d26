import { DifxError, ParseError, quote } from "@difx/text";
import { calendarFromMjd } from "@difx/time";
import { exactExponential, exactFixed } from "../numbers.js";
import { joinLines } from "../rows.js";
import { refuse, writableNumber } from "../writable.js";
import { keyColumn, writableValue } from "./line.js";

/** Builds a key-value file line by line. A value of `undefined` leaves its line out. */
export class Writer {
  readonly #lines: string[] = [];

  /** A line that needs no checking. */
  raw(line: string): void {
    this.#lines.push(line);
  }

  put(key: string, value: string | number | undefined): void {
    if (value !== undefined) this.raw(keyColumn(key) + writableValue(key, value));
  }

  /** For the values that DiFX reads as a C `int`, and would otherwise cut without a word. */
  integer(key: string, value: number | undefined): void {
    if (value !== undefined && (value | 0) !== value)
      refuse(quote(key), value, "DiFX reads it as a 32-bit integer");
    this.put(key, value);
  }

  flag(key: string, value: boolean): void {
    this.put(key, value ? "TRUE" : "FALSE");
  }

  fixed(key: string, value: number | undefined, decimals: number, width = 0): void {
    if (value === undefined) return;
    this.raw(keyColumn(key) + exactFixed(writableNumber(quote(key), value), decimals).padStart(width));
  }

  exponential(key: string, value: number): void {
    this.put(key, exactExponential(writableNumber(quote(key), value)));
  }

  /** The six lines from `START YEAR` to `START SECOND`. DiFX reads whole seconds from them. */
  start(mjd: number): void {
    const calendar = calendarFromMjd(writableNumber("the start", mjd), 0);
    for (const unit of ["year", "month", "day", "hour", "minute", "second"] as const) {
      this.put(`START ${unit.toUpperCase()}`, calendar[unit]);
    }
  }

  /** The text, once the reader has found its tables consistent: the rules then live in one place. */
  finish(read: (text: string, options: { maxBytes: number }) => unknown): string {
    const text = joinLines(this.#lines);
    try {
      read(text, { maxBytes: Infinity });
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const code = error.code === "BAD_INDEX" ? error.code : "BAD_VALUE";
      throw new DifxError(code, `the file would be faulty: ${error.detail}`, { cause: error });
    }
    return text;
  }
}
