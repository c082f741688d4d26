import { suggest } from "@difx/text";
import type { V2dParameter, V2dTypes } from "../parameters/define.js";
import { readAngle } from "./angle.js";
import type { Complain } from "./complain.js";
import { readClockOffsets, readHex, readInteger, readNumber, readSum } from "./numbers.js";
import { readMjd } from "./time.js";

type Reader<Value> = (text: string, complain: Complain, parameter: V2dParameter) => Value | undefined;

const PLAINLY_TRUE = /^(?:t|true|y|yes|on|1)$/i;
const PLAINLY_FALSE = /^(?:f|false|n|no|off|0)$/i;

/** The oldest leap-second kernel that vex2difx takes. It compares whole paths with this, as text. */
const OLDEST_KERNEL = "naif0011.tls";

function readBoolean(text: string, complain: Complain): boolean {
  const value = !/^[0fF-]/.test(text);
  if (!(value ? PLAINLY_TRUE : PLAINLY_FALSE).test(text)) {
    complain("warning", "BOOLEAN_TRAP", `is ${value} to vex2difx; write true or false`);
  }
  return value;
}

function readStrictBoolean(text: string, complain: Complain, { choices }: V2dParameter): boolean {
  const value = choices?.includes(text) ?? false;
  if (!value && !PLAINLY_FALSE.test(text)) {
    complain("warning", "BOOLEAN_TRAP", "is false to vex2difx; write true or false");
  }
  return value;
}

function readChoice(text: string, complain: Complain, parameter: V2dParameter): string | undefined {
  const { choices = [], strict } = parameter;
  const found = choices.find((each) => each.toUpperCase() === text.toUpperCase());
  if (found === undefined) {
    const near = suggest(text, choices);
    const predicate = `is not one of ${choices.join(", ")}${near ? `; did you mean ${near}?` : ""}`;
    complain(strict ? "error" : "warning", strict ? "BAD_VALUE" : "WRONG_TYPE", predicate);
  }
  return found;
}

/** A reader that refuses what `test` does not pass, as vex2difx does. */
function only(test: (text: string) => boolean, predicate: string): Reader<string> {
  return (text, complain) => {
    if (test(text)) return text;
    complain("error", "BAD_VALUE", predicate);
    return undefined;
  };
}

const READERS: { [Type in keyof V2dTypes]: Reader<V2dTypes[Type]> } = {
  word: (text) => text,
  path: (text) => text,
  letter: (text, complain) => {
    if (text.length > 1) complain("warning", "WRONG_TYPE", `is not one letter; vex2difx reads ${text[0]}`);
    return text[0];
  },
  alphanumeric: only((text) => /^[a-z\d]+$/i.test(text), "may hold only letters and digits"),
  baseline: only(
    (text) => /^[^-]+-./.test(text),
    "is not two stations joined by a hyphen, as in EF-WB or EF-*",
  ),
  // Whether a format is sound matters only for antennas in use, so that is checked with the antennas.
  format: (text) => (text === "MARK4" ? "MKIV" : text),
  kernel: only(
    (text) => text >= OLDEST_KERNEL,
    `is refused, as is every path that sorts before ${OLDEST_KERNEL}; it is not needed, so remove it`,
  ),
  integer: readInteger,
  hex: readHex,
  number: readNumber,
  sum: readSum,
  numberOrAuto: (text, complain) => (text === "auto" ? text : readNumber(text, complain)),
  boolean: readBoolean,
  strictBoolean: readStrictBoolean,
  presence: (text, complain) => {
    if (PLAINLY_FALSE.test(text)) {
      complain(
        "warning",
        "BOOLEAN_TRAP",
        "turns it on, as any value does here; remove the line to turn it off",
      );
    }
    return true;
  },
  time: readMjd,
  rightAscension: (text, complain) => readAngle(text, "rightAscension", complain),
  declination: (text, complain) => readAngle(text, "declination", complain),
  clockOffsets: readClockOffsets,
};

function inLetterCase(text: string, { letterCase }: V2dParameter): string {
  if (letterCase === undefined) return text;
  return letterCase === "upper" ? text.toUpperCase() : text.toLowerCase();
}

/** What vex2difx makes of one token; `undefined` if it stops there or ignores it. */
export function readValue(
  type: keyof V2dTypes | "choice",
  text: string,
  parameter: V2dParameter,
  complain: Complain,
): unknown {
  const read = type === "choice" ? readChoice : READERS[type];
  const value = read(inLetterCase(text, parameter), complain, parameter);
  if (typeof value === "number" && value < (parameter.minimum ?? value)) {
    complain("error", "BAD_VALUE", `must be at least ${parameter.minimum}`);
  }
  return value;
}
