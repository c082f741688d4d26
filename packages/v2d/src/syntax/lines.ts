import { type Encoding, encodeText } from "@difx/text";
import { lineEnd, MAX_LINE_BYTES } from "./scan.js";

/** The bytes that vex2difx finds for a text. It reads no UTF-16, so that is measured once converted. */
export function byteLength(text: string, encoding: Encoding): number {
  return encoding === "windows-1252" ? text.length : encodeText(text).length;
}

/** The start and end of each line that is too long for vex2difx. */
export function* longLines(text: string, encoding: Encoding): Generator<[start: number, end: number]> {
  const hasCr = text.includes("\r");
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = hasCr ? lineEnd(text, start) : text.indexOf("\n", start);
    if (end < 0) end = text.length;
    // No character takes more than three bytes, so nearly all lines are passed over by their length.
    if (3 * (end - start) <= MAX_LINE_BYTES) continue;
    if (byteLength(text.slice(start, end), encoding) > MAX_LINE_BYTES) yield [start, end];
  }
}

/** Where the last line starts if it has no line end; otherwise the length of the text. */
export function unendedLineStart(text: string): number {
  let at = text.length;
  while (at > 0 && text[at - 1] !== "\n" && text[at - 1] !== "\r") at--;
  return at;
}
