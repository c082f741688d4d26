import { DifxError, encodeText, splitLines, type TextForm } from "@difx/text";
import { quote } from "../quote.js";
import { byteLength } from "../syntax/lines.js";
import { KEYWORDS, mayLackName } from "../syntax/scan.js";

/** What a parameter can be set to. An array, or a string with commas, is a list. */
export type V2dValue = string | number | boolean | readonly (string | number)[];

/** The codes of the `DifxError` that a refused edit throws. */
export type V2dEditErrorCode =
  | "BAD_NAME"
  | "BAD_VALUE"
  | "BAD_COMMENT"
  | "BAD_HINT"
  | "BAD_PLACE"
  | "UNENCODABLE"
  | "UNSAFE_EDIT";

/** The longest word or comment that an edit writes: it must fit on one line, with room for an indent. */
export const MAX_WORD_BYTES = 4000;

export function refuse(code: V2dEditErrorCode, message: string): never {
  throw new DifxError(code, message);
}

/** Why vex2difx would not read `word` as one plain token, if it would not. */
function flawOf(word: string): string | undefined {
  if (word === "") return "it is empty";
  if (word.length > MAX_WORD_BYTES) return `it is longer than ${MAX_WORD_BYTES} characters`;
  if (word.startsWith("#")) return 'a leading "#" starts a comment';
  const [found] = /[^!-~]|[{}=,]/u.exec(word) ?? [];
  if (found === undefined) return undefined;
  if (/\s/.test(found)) return "white space would split it, and a v2d file has no quoting";
  return `${quote(found)} would split it, and a v2d file has no quoting`;
}

function flawOrKeyword(word: string): string | undefined {
  return KEYWORDS.has(word) ? "vex2difx takes that word for the start of a section" : flawOf(word);
}

export function checkKey(key: string): void {
  const flaw = flawOrKeyword(key);
  if (flaw) refuse("BAD_NAME", `${quote(key)} cannot be the name of a parameter: ${flaw}`);
}

export function checkSectionName(type: string, name: string): void {
  const typeFlaw = flawOf(type);
  if (typeFlaw) refuse("BAD_NAME", `${quote(type)} cannot be a section type: ${typeFlaw}`);
  if (name === "" && mayLackName(type)) return;
  const flaw = type === "COMMENT" ? "that type takes none" : flawOrKeyword(name);
  if (flaw) refuse("BAD_NAME", `${quote(name)} cannot be the name of a section of type ${type}: ${flaw}`);
}

/** The text to write for a value, with LF line ends. A list in a string keeps its spacing. */
export function valueText(key: string, value: V2dValue): string {
  const isArray = typeof value === "object";
  const given = isArray ? value : [value];
  if (given.length === 0) refuse("BAD_VALUE", `${key} cannot be set to an empty list; delete it instead`);
  for (const each of given) {
    const usable = typeof each === "string" || typeof each === "boolean" || Number.isFinite(each);
    if (!usable) refuse("BAD_VALUE", `${String(each)} cannot be a value of ${key}`);
  }
  const text = given.join(", ").trim().replace(/\r\n?/g, "\n");
  for (const item of isArray ? value.map(String) : text.split(",").map(trimBlanks)) {
    const flaw = flawOrKeyword(item);
    if (flaw) refuse("BAD_VALUE", `${quote(item)} cannot be a value of ${key}: ${flaw}`);
  }
  return text;
}

/** Trims spaces, tabs and newlines only: other white space may not be in the file's encoding. */
function trimBlanks(item: string): string {
  return /[^ -~\t\n]/.test(item) ? item : item.trim();
}

/** The lines to write for a comment. One that has its own "#" gets no prefix. */
export function commentLines(comment: string | undefined, prefix: string, form: TextForm): string[] {
  const lines = splitLines(comment ?? "").map((line) =>
    (line.startsWith("#") ? line : prefix + line).trimEnd(),
  );
  for (const line of lines) {
    if (line.includes("\0")) refuse("BAD_COMMENT", "a comment cannot hold a NUL character");
    if (byteLength(line, form.encoding) > MAX_WORD_BYTES) {
      refuse("BAD_COMMENT", `a line of a comment cannot be longer than ${MAX_WORD_BYTES} bytes`);
    }
    // Throws now, while the document is unchanged, if the file's encoding lacks a character.
    encodeText(line, form);
  }
  return lines;
}
