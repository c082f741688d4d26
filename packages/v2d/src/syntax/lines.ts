import { type Encoding, encodeText } from "@difx/text";
import { isLineEnd, lineEnd, lineStart, MAX_LINE_BYTES } from "./scan.js";

/** No character takes more than three bytes, so a line of this many is never too long. */
const SAFE_LENGTH = Math.floor(MAX_LINE_BYTES / 3);

/** The bytes that vex2difx finds for a text. It reads no UTF-16, so that is measured once converted. */
export function byteLength(text: string, encoding: Encoding): number {
  return encoding === "windows-1252" ? text.length : encodeText(text).length;
}

/** The start and end of each line that is too long for vex2difx. */
export function* longLines(text: string, encoding: Encoding): Generator<[start: number, end: number]> {
  for (let start = 0, end = 0; start + SAFE_LENGTH < text.length; start = end + 1) {
    // Lines are passed over many at a time: up to the last line end in the next safe stretch.
    end = start + SAFE_LENGTH;
    while (end >= start && !isLineEnd(text.charCodeAt(end))) end--;
    if (end >= start) continue;
    end = lineEnd(text, start);
    if (byteLength(text.slice(start, end), encoding) > MAX_LINE_BYTES) yield [start, end];
  }
}

/** Where the last line starts if it has no line end; otherwise the length of the text. */
export function unendedLineStart(text: string): number {
  return lineStart(text, text.length);
}
