import type { Encoding } from "@difx/text";
import { byteLength, isTooLong, LONGEST_TOKEN } from "../syntax/characters.js";

/** A string, a comment, a word, blanks, or one sign. A string is cut at a length that no comment can hold anyway. */
const TOKEN = /"(?:[^"\\]|\\.){0,256}"?|\*.*|[^ \t:;="*]+|[ \t]+|./gs;

/** Splits the text of a comment into pieces that each fit after `prefix`, and puts that before each. */
export function wrapComment(text: string, prefix: string, encoding: Encoding): string[] {
  const room = LONGEST_TOKEN - prefix.length;
  const lines: string[] = [];
  let line = "";
  let bytes = 0;
  for (const character of text) {
    const size = character < "\x80" ? 1 : byteLength(character, encoding);
    if (bytes + size > room) {
      // Break before the last word, unless that would leave a short line.
      const blank = line.lastIndexOf(" ");
      const cut = blank > room / 2 ? blank : line.length;
      lines.push(prefix + line.slice(0, cut));
      line = line.slice(cut);
      bytes = byteLength(line, encoding);
    }
    line += character;
    bytes += size;
  }
  return [...lines, prefix + line];
}

/**
 * One line as comments that vex2difx can read: a line that its star would make too long becomes several, which
 * mean the same once each loses a star. `undefined` if a single value is too long for that.
 */
export function commentLines(line: string, encoding: Encoding): string[] | undefined {
  const fits = (text: string): boolean => !isTooLong(text, 0, text.length, encoding);
  if (fits(`*${line}`)) return [`*${line}`];
  const lines: string[] = [];
  let current = "*";
  let comment: string[] = [];
  for (const [token] of line.matchAll(TOKEN)) {
    // Runs of blanks shrink, so that a line's keyword and its "=" stay together.
    const piece = token.trim() === "" ? " " : token;
    if (fits(current + piece)) current += piece;
    else if (piece[0] === "*") comment = wrapComment(piece.slice(1), "**", encoding);
    else if (!fits(`*${piece}`)) return undefined;
    else {
      lines.push(current);
      current = `*${piece}`;
    }
  }
  return [...lines, ...(current.trim() === "*" ? [] : [current]), ...comment];
}
