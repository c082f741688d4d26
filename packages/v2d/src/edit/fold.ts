import type { Encoding, LineEnding } from "@difx/text";
import { byteLength, longLines } from "../syntax/lines.js";
import { Scanner } from "../syntax/scan.js";
import { MAX_WORD_BYTES } from "./validate.js";

const INDENT = "    ";
const COMFORTABLE_WIDTH = 100;

/** Breaks a line between tokens: after a comma where it can, and anywhere where it must. */
function fold(line: string, encoding: Encoding, eol: LineEnding): string {
  const scanner = new Scanner(line);
  const rows: string[] = [];
  let row = "";
  let previous = "";
  for (; scanner.token !== ""; scanner.advance()) {
    const { token } = scanner;
    const piece = scanner.gap() + token;
    const limit = previous === "," ? COMFORTABLE_WIDTH : MAX_WORD_BYTES;
    // At the start of a line, a word such as "#1" would become a comment.
    if (row.length + piece.length > limit && !token.startsWith("#")) {
      if (row !== "") rows.push(row);
      row = INDENT + token;
    } else {
      row += piece;
    }
    previous = token;
  }
  const rest = scanner.gap();
  if (byteLength(row + rest, encoding) <= MAX_WORD_BYTES) rows.push(row + rest);
  else rows.push(...[row, rest.trim()].filter((text) => text !== ""));
  return rows.join(eol);
}

/** Breaks up the lines on which vex2difx would hang. Line breaks mean nothing to it, so nothing else changes. */
export function foldLongLines(text: string, encoding: Encoding, eol: LineEnding): string {
  let folded = "";
  let from = 0;
  for (const [start, end] of longLines(text, encoding)) {
    folded += text.slice(from, start) + fold(text.slice(start, end), encoding, eol);
    from = end;
  }
  return folded + text.slice(from);
}
