import { quote } from "@difx/text";
import { readNumber } from "../numbers.js";

/**
 * How mpifxcorr uses a value: as a C `int`, as a `double`, as exact text, as text whose trailing blanks it
 * drops, as a truth value, not at all, or as one of the words that a pattern allows.
 */
export type ValueType = "integer" | "number" | "text" | "name" | "flag" | "unused" | RegExp;

/** What C's `atof` makes of a text. */
function atof(text: string): number {
  return Number(/^[ \t\r\v\f]*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)/i.exec(text)?.[1] ?? 0);
}

/** What C's `atoi` makes of a text. */
export function atoi(text: string): number {
  return Number(/^[ \t\r\v\f]*([+-]?\d+)/.exec(text)?.[1] ?? 0) | 0;
}

/** The number that a person would read at the start of a value. */
export function intendedNumber(value: string): number | undefined {
  return readNumber(value.split(/[\s:]/, 1)[0] ?? "");
}

/** What mpifxcorr takes a value for, if that is not what is meant. `seen` is the text from column 21 on. */
export function misreading(type: ValueType, seen: string, meant: string): string | undefined {
  switch (type) {
    case "unused":
      return undefined;
    case "integer":
    case "number": {
      const value = type === "integer" ? atoi(seen) : atof(seen);
      return value === (intendedNumber(meant) ?? value) ? undefined : String(value);
    }
    case "flag":
      return /^(?:TRUE|true|T|t)$/.test(seen) || !/^t/i.test(meant) ? undefined : "FALSE";
    case "name":
      return seen.replace(/(?<! ) +$/, "") === meant || meant === "" ? undefined : quote(seen);
    case "text":
      return seen === meant || meant === "" ? undefined : quote(seen);
    default:
      return type.test(seen) ? undefined : `${quote(seen)}, which it does not know`;
  }
}
