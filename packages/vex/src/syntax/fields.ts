import { unescapeString } from "./characters.js";
import { Kind } from "./parameters.js";
import type { VexField } from "./types.js";

/** The field from `start` to `end`, whose first token ends at `firstEnd` and whose last starts at `lastStart`. */
export function fieldOf(
  text: string,
  kind: number,
  start: number,
  firstEnd: number,
  lastStart: number,
  end: number,
): VexField {
  if (kind === Kind.empty) return { value: "", unit: undefined, link: false };
  const link = kind === Kind.link;
  if (kind !== Kind.quantity)
    return { value: tokenOf(text, link ? start + 1 : start, end), unit: undefined, link };
  return { value: tokenOf(text, start, firstEnd), unit: tokenOf(text, lastStart, end), link };
}

function tokenOf(text: string, start: number, end: number): string {
  const token = text.slice(start, end);
  return token[0] === '"' ? unescapeString(token.slice(1, token.endsWith('"') ? -1 : undefined)) : token;
}
