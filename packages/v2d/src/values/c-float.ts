import { DECIMAL } from "./numbers.js";

const HEX = String.raw`[+-]?0x(?:[\da-f]+(?:\.[\da-f]*)?|\.[\da-f]*)(?:p[+-]?\d*)?`;
const FLOAT = new RegExp(`${HEX}|${DECIMAL}|[+-]?(?:inf(?:inity)?|nan)`, "iy");

/**
 * Reads numbers as C's `scanf` does, with the given marks between them.
 * Gives the numbers and the text after the last one, or `undefined` if the text does not start that way.
 */
export function scanFloats(text: string, marks = ""): { numbers: number[]; rest: string } | undefined {
  const numbers: number[] = [];
  for (let at = 0; ; at = FLOAT.lastIndex + 1) {
    FLOAT.lastIndex = at;
    const digits = FLOAT.exec(text)?.[0];
    if (digits === undefined) return undefined;
    numbers.push(/x/i.test(digits) ? Number.parseInt(digits, 16) : Number.parseFloat(digits));
    if (numbers.length > marks.length) return { numbers, rest: text.slice(FLOAT.lastIndex) };
    if (text[FLOAT.lastIndex] !== marks[numbers.length - 1]) return undefined;
  }
}
