import type { Encoding } from "@difx/text";

/** What a character is to the scanner. Every character that is not named here is part of a word. */
export const WORD = 0;
export const BLANK = 1;
export const NEWLINE = 2;
export const COLON = 3;
export const SEMICOLON = 4;
export const EQUALS = 5;
export const AMPERSAND = 6;
export const STAR = 7;
export const DOLLAR = 8;
export const QUOTE = 9;
export const END = 10;

/** DiFX's reader stops at a comment, word or string of more bytes than this. */
export const LONGEST_TOKEN = 128;

const REST_OF_LINE = /[^\r\n]*/y;
const NOT_ASCII = /[^ -~\t]/;
const CLASSES = new Uint8Array(128);
[" \t", "\n\r", ":", ";", "=", "&", "*", "$", '"'].forEach((characters, index) => {
  for (const character of characters) CLASSES[character.charCodeAt(0)] = BLANK + index;
});

export function classAt(text: string, offset: number): number {
  if (offset >= text.length) return END;
  const code = text.charCodeAt(offset);
  return code < 128 ? (CLASSES[code] as number) : WORD;
}

export function skipBlanks(text: string, from: number): number {
  let offset = from;
  while (classAt(text, offset) === BLANK) offset++;
  return offset;
}

/** Skips blanks and line ends. */
export function skipSpace(text: string, from: number): number {
  let offset = from;
  for (let kind = classAt(text, offset); kind === BLANK || kind === NEWLINE; ) kind = classAt(text, ++offset);
  return offset;
}

export function wordEnd(text: string, from: number): number {
  let offset = from;
  while (classAt(text, offset) === WORD) offset++;
  return offset;
}

/** The offset of the next line end, or of the text's end. */
export function lineEnd(text: string, from: number): number {
  REST_OF_LINE.lastIndex = from;
  return REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : from;
}

export function atLineEnd(text: string, offset: number): boolean {
  const kind = classAt(text, offset);
  return kind === NEWLINE || kind === END;
}

/** The start of the line, if only blanks come before `offset` on it. */
export function blankLineStart(text: string, offset: number): number | undefined {
  let start = offset;
  while (start > 0 && classAt(text, start - 1) === BLANK) start--;
  return start === 0 || atLineEnd(text, start - 1) ? start : undefined;
}

/** The bytes that DiFX would count. UTF-16, which it cannot read, is counted as the UTF-8 it must become. */
export function byteLength(text: string, encoding: Encoding): number {
  return encoding === "windows-1252" ? text.length : new TextEncoder().encode(text).length;
}

/** Whether DiFX's reader would refuse this stretch of text as one token. */
export function isTooLong(text: string, start: number, end: number, encoding: Encoding): boolean {
  if (end - start > LONGEST_TOKEN) return true;
  // No character takes more than three bytes for each of its units.
  if ((end - start) * 3 <= LONGEST_TOKEN) return false;
  const token = text.slice(start, end);
  return NOT_ASCII.test(token) && byteLength(token, encoding) > LONGEST_TOKEN;
}

/** Far beyond what DiFX takes; a longer string is reported, and left as written. */
const LONGEST_UNESCAPED = 4096;
const ESCAPES: Readonly<Record<string, string>> = { b: "\b", t: "\t", n: "\n", v: "\v", f: "\f", r: "\r" };

/** Resolves the C escapes of a quoted string. A backslash at a line's end joins the next line. */
export function unescapeString(text: string): string {
  if (text.length > LONGEST_UNESCAPED) return text;
  return text.replace(/\\(?:[xX]([\da-fA-F]{1,2})|([0-7]{1,3})|\r?\n|(.))/gs, (_, hex, octal, other = "") =>
    hex || octal
      ? String.fromCharCode(Number.parseInt(hex ?? octal, hex ? 16 : 8))
      : (ESCAPES[other] ?? other),
  );
}
