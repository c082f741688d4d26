import { HostError } from "@difx/host/core";
import { quoted } from "./shell.js";

const MAX_ALTERNATIVES = 1024;
/** An escaped character, a set, a wildcard, or any other one character. */
const PIECE = /\\.|\[[!^]?[\w.+-]{1,64}\]|./gsu;

export function hasWildcards(text: string): boolean {
  return /[*?[{\\]/.test(text);
}

/** What `a,b` or `08..11` between braces stands for; nothing if it is only text. */
function choicesOf(inside: string): string[] {
  if (inside.includes(",")) return inside.split(",");
  const [, first, last] = /^(\d{1,9})\.\.(\d{1,9})$/.exec(inside) ?? [];
  if (first === undefined || last === undefined) return [];
  const length = Math.min(Math.abs(Number(last) - Number(first)), MAX_ALTERNATIVES) + 1;
  const lowest = Math.min(Number(first), Number(last));
  const width = /^0\d/.test(first) ? first.length : 0;
  return Array.from({ length }, (_, step) => String(lowest + step).padStart(width, "0"));
}

/** The server's shell may be one without braces, so they are expanded here, the innermost first. */
export function expandBraces(pattern: string): string[] {
  const done = new Set<string>();
  const pending = [pattern];
  for (let next = pending.pop(), steps = 0; next !== undefined; next = pending.pop()) {
    const text = next;
    const group = [...text.matchAll(/(?<!\\)\{([^{}]*)\}/g)].find(
      ([, inside = ""]) => choicesOf(inside).length > 0,
    );
    if (!group) done.add(text);
    for (const choice of choicesOf(group?.[1] ?? "").reverse()) {
      pending.push(
        text.slice(0, group?.index) + choice + text.slice((group?.index ?? 0) + (group?.[0].length ?? 0)),
      );
    }
    if (done.size + pending.length > MAX_ALTERNATIVES || ++steps > 4 * MAX_ALTERNATIVES) {
      throw new HostError("TOO_LARGE", `${pattern}: its braces stand for over ${MAX_ALTERNATIVES} names`);
    }
  }
  return [...done];
}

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
