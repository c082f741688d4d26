import { quote } from "../quote.js";
import { commentRanges, lineEnd, lineStart, tokenStart } from "../syntax/scan.js";
import { refuse } from "./validate.js";

/** `TOP` is the first line, `HEAD` the opening run of comment lines, `FOOT` the end. Any letter case. */
export type V2dCommentPlace = "TOP" | "HEAD" | "FOOT" | (string & {});

type Range = readonly [start: number, end: number];

/** The offset past the line end at `at`. */
function nextLine(text: string, at: number): number {
  return Math.min(text.length, at + (text.startsWith("\r\n", at) ? 2 : 1));
}

/** The end of the opening run of comment lines, which blank lines may precede; 0 if there is none. */
export function headEnd(text: string): number {
  let end = 0;
  for (const [start, stop] of commentRanges(text.slice(0, tokenStart(text, 0)))) {
    if (end > 0 && lineEnd(text, end) < start) break;
    end = nextLine(text, stop);
  }
  return end;
}

/** The start of the lines after the last token; in a file of comments only, of all of them. */
function footStart(text: string): number {
  for (let end = text.length; end > 0; ) {
    const start = lineStart(text, end);
    if (tokenStart(text.slice(start, end), 0) < end - start) return end;
    end = start - 1;
  }
  return 0;
}

export function placeNamed(where: V2dCommentPlace): "TOP" | "HEAD" | "FOOT" {
  const place = where.toUpperCase();
  if (place === "TOP" || place === "HEAD" || place === "FOOT") return place;
  return refuse("BAD_PLACE", `${quote(where)} is no place for a comment; give TOP, HEAD or FOOT`);
}

function rangeOf(text: string, where: V2dCommentPlace | undefined): Range {
  if (where === undefined) return [0, text.length];
  const place = placeNamed(where);
  if (place === "FOOT") return [footStart(text), text.length];
  return [0, place === "HEAD" ? headEnd(text) : Math.min(headEnd(text), lineEnd(text, 0))];
}

function matching(text: string, containing: string, where: V2dCommentPlace | undefined): Range[] {
  const [from, to] = rangeOf(text, where);
  const found: Range[] = [];
  // Only the lines that hold the wanted text are looked into.
  const wanted = containing || "#";
  for (let hit = text.indexOf(wanted, from); hit >= 0 && hit < to; ) {
    const [start, end] = [lineStart(text, hit), lineEnd(text, hit)];
    const [comment] = commentRanges(text.slice(start, end));
    const at = start + (comment?.[0] ?? 0);
    if (comment && at >= from && end <= to && text.slice(at, end).includes(containing)) found.push([at, end]);
    hit = text.indexOf(wanted, end + 1);
  }
  return found;
}

export function findComments(text: string, containing: string, where?: V2dCommentPlace): string[] {
  return matching(text, containing, where).map(([start, end]) => text.slice(start, end).trimEnd());
}

/** Removes a comment's whole line if it has one to itself, and otherwise the blanks before it. */
export function withoutComments(text: string, containing: string, where?: V2dCommentPlace): string {
  const pieces: string[] = [];
  let from = 0;
  for (const [start, end] of matching(text, containing, where)) {
    let cut = start;
    while (cut > 0 && /[^\S\r\n]/.test(text.charAt(cut - 1))) cut--;
    const alone = cut === 0 || /[\r\n]/.test(text.charAt(cut - 1));
    pieces.push(text.slice(from, cut));
    from = alone ? nextLine(text, end) : end;
  }
  return pieces.join("") + text.slice(from);
}
