import { decodeMixed } from "./bytes.js";
import { type Repairs, unencodable } from "./faults.js";
import { escapeMarkup, unescapeXml } from "./xml/entities.js";

/**
 * In prose DiFX writes a byte below 32 or above 127 as a signed number in three columns between double
 * brackets, and cuts that to seven characters: `[[ 10]]`, `[[-61]]`, `[[-122]`.
 */
const BYTE_ESCAPE = String.raw`\[\[(?:(?: {2}\d| [12]\d| 3[01]| -[1-9]|-[1-9]\d)\]|-1(?:[01]\d|2[0-8]))\]`;
const BYTE_ESCAPE_LENGTH = 7;
const BYTE_ESCAPE_RUN = new RegExp(`((?:${BYTE_ESCAPE})+)`);
const BYTE_ESCAPE_START = new RegExp(`(?=${BYTE_ESCAPE})\\[`, "g");

/** Reads an element's content as a name or other short text, which DiFX may have padded. */
export function readText(xml: string): string {
  return unescapeXml(xml.trim());
}

function readByteEscapes(run: string): string {
  const bytes = Uint8Array.from({ length: run.length / BYTE_ESCAPE_LENGTH }, (_, index) => {
    const start = index * BYTE_ESCAPE_LENGTH;
    return Number.parseInt(run.slice(start + 2, start + BYTE_ESCAPE_LENGTH), 10);
  });
  return decodeMixed(bytes);
}

/** Reads the text of an alert, status, info or command, which may have byte escapes. */
export function readProse(xml: string, repairs: Repairs): string {
  if (!xml.includes("[[")) return readText(xml);
  const parts = xml.trim().split(BYTE_ESCAPE_RUN);
  if (parts.length > 1) repairs.add("[[nn]] byte escapes");
  return parts.map((part, index) => (index % 2 === 0 ? unescapeXml(part) : readByteEscapes(part))).join("");
}

function writeByteEscapes(character: string): string {
  const bytes = new Int8Array(new TextEncoder().encode(character));
  return Array.from(bytes, (byte) => `[[${String(byte).padStart(3)}]]`.slice(0, BYTE_ESCAPE_LENGTH)).join("");
}

/**
 * Writes control characters as DiFX does, which keeps its logs at one line for each message. Other characters
 * go as UTF-8: DiFX's parser reads that, but does not undo byte escapes.
 */
export function writeProse(text: string): string {
  return (
    text
      // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is escaped
      .split(/([\x00-\x1f\ufffe\uffff])/)
      .map((part, index) =>
        index % 2 === 0 ? escapeMarkup(part).replace(BYTE_ESCAPE_START, "&#91;") : writeByteEscapes(part),
      )
      .join("")
  );
}

/** Reads the leading digits, as C does; `undefined` if there are none. */
export function readInteger(text: string): number | undefined {
  const value = Number.parseInt(text, 10);
  // Adding 0 turns -0 into 0.
  return Number.isFinite(value) ? value + 0 : undefined;
}

/** Reads a leading number, or C's `inf` and `nan`; `undefined` if there is none. */
export function readReal(text: string): number | undefined {
  const value = Number.parseFloat(text);
  if (!Number.isNaN(value)) return value;
  const special = /^([+-]?)(?:(inf)|nan)/i.exec(text.trimStart());
  if (!special) return undefined;
  return special[2] ? Number(`${special[1]}Infinity`) : Number.NaN;
}

export function writeInteger(value: number): string {
  if (!Number.isInteger(value)) throw unencodable(`${value} is not a whole number`);
  return BigInt(value).toString();
}

/** Writes as many decimals as DiFX does, or more if the value has them. */
export function writeReal(value: number, decimals: number): string {
  if (typeof value !== "number") throw unencodable(`${value} is not a number`);
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  const fixed = value.toFixed(decimals);
  if (Number(fixed) === value) return fixed;
  // DiFX reads some reals as integers, and would take 1e-7 for 1.
  const [, sign, first, rest = "", exponent] = /^(-?)(\d)(?:\.(\d+))?e-(\d+)$/.exec(String(value)) ?? [];
  return exponent ? `${sign}0.${"0".repeat(Number(exponent) - 1)}${first}${rest}` : String(value);
}
