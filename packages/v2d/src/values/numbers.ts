import type { V2dClockOffsets } from "../parameters/define.js";
import type { Complain } from "./complain.js";

// vex2difx reads a number from the front of a value, ignores the rest, and takes 0 if there is none.

/** A decimal number as C reads it: an exponent without digits is swallowed too. */
export const DECIMAL = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d*)?`;

const LEADING_DECIMAL = new RegExp(`^${DECIMAL}`);
const TERM = new RegExp(`(?:${DECIMAL})(?=[+-]|$)`, "y");
const INT_MAX = 2 ** 31 - 1;

function misread(complain: Complain, what: string, value: number): void {
  complain("warning", "WRONG_TYPE", `is not ${what}; vex2difx reads it as ${value}`);
}

/** A C++ stream gives 0 for an exponent without digits, and the largest number in place of infinity. */
function fromDigits(digits: string): number {
  return Math.max(-Number.MAX_VALUE, Math.min(Number(digits) || 0, Number.MAX_VALUE));
}

export function readNumber(text: string, complain: Complain): number {
  const digits = LEADING_DECIMAL.exec(text)?.[0] ?? "";
  const value = fromDigits(digits);
  if (digits !== text || text === "" || !Number.isFinite(Number(text))) misread(complain, "a number", value);
  return value;
}

export function readInteger(text: string, complain: Complain): number {
  const whole = Number(/^[+-]?\d+/.exec(text)?.[0] ?? 0) || 0;
  const value = Math.max(-INT_MAX - 1, Math.min(whole, INT_MAX));
  // Scripts write 64.000000, which is read as it is meant.
  if (!/^[+-]?\d+(?:\.0*)?$/.test(text)) misread(complain, "a whole number in plain digits", value);
  else if (value !== whole) misread(complain, "within 32 bits", value);
  return value;
}

export function readHex(text: string, complain: Complain): number {
  const [matched, sign, digits = "0"] = /^([+-]?)(?:0x)?([\da-f]+)/i.exec(text) ?? [];
  const size = Number.parseInt(digits, 16);
  const value = size > 0xffff_ffff ? 0xffff_ffff : (sign === "-" ? -size : size) >>> 0;
  if (matched !== text || size > 0xffff_ffff) misread(complain, "a hexadecimal number of 32 bits", value);
  return value;
}

/** A term with anything but a sign after it is dropped whole, so `1.5us` is 0. */
export function readSum(text: string, complain: Complain): number {
  let sum = 0;
  let sign = 1;
  let sound = true;
  for (let at = 0; ; at = TERM.lastIndex + 1) {
    TERM.lastIndex = at;
    const term = TERM.exec(text)?.[0];
    sound &&= Number.isFinite(Number(term));
    if (term === undefined) break;
    sum += sign * fromDigits(term);
    if (TERM.lastIndex === text.length) break;
    sign = text[TERM.lastIndex] === "-" ? -1 : 1;
  }
  if (!sound) misread(complain, "a number or a sum of numbers", sum);
  return sum;
}

export function readClockOffsets(text: string, complain: Complain): V2dClockOffsets {
  const parts = text.split(":", 4);
  let sound = parts.length <= 3;
  const [offset = 0, delta = 0, phase = 0] = parts.map((part) =>
    readNumber(part, () => {
      sound = false;
    }),
  );
  if (!sound) {
    complain(
      "warning",
      "WRONG_TYPE",
      `is not offset[:delta[:phase]]; vex2difx reads ${offset}:${delta}:${phase}`,
    );
  }
  return { offset, delta, phase };
}
