import { quoted } from "./shell.js";

/** An escaped character, a set, a wildcard, or any other one character. */
const PIECE = /\\.|\[[!^]?[\w.+-]{1,64}\]|./gsu;

/** One word for a shell, in which only the wildcards of `pattern` are live. `prefix` is all text. */
export function patternWord(prefix: string, pattern: string): string {
  let written = "";
  let text = prefix;
  for (const piece of pattern.match(PIECE) ?? []) {
    if (piece === "*" || piece === "?" || (piece.length > 2 && piece.startsWith("["))) {
      written += (text && quoted(text)) + piece.replace("[^", "[!");
      text = "";
    } else {
      text += piece.length > 1 && piece.startsWith("\\") ? piece.slice(1) : piece;
    }
  }
  return written + (text && quoted(text));
}
