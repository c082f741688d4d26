import type { LineEnding } from "@difx/text";
import { quote } from "../quote.js";
import { commentRanges, lineEnd, Scanner, tokenStart } from "../syntax/scan.js";
import { holdsComment } from "./lead.js";
import { refuse } from "./validate.js";

/** `TOP` is the first line, `HEAD` the opening run of comment lines, `FOOT` the end. Any letter case. */
export type V2dCommentPlace = "TOP" | "HEAD" | "FOOT" | (string & {});

type Range = readonly [start: number, end: number];

/** The offset past the line end at `at`. */
function nextLine(text: string, at: number): number {
  return Math.min(text.length, at + (text.startsWith("\r\n", at) ? 2 : 1));
}

/** The end of the opening run of comment lines, which blank lines may precede; 0 if there is none. */
function headEnd(text: string): number {
  let end = 0;
  for (const [start, stop] of commentRanges(text.slice(0, tokenStart(text, 0)))) {
    if (end > 0 && lineEnd(text, end) < start) break;
    end = nextLine(text, stop);
  }
  return end;
}

/** The start of the lines after the last token; in a file of comments only, of all of them. */
function footStart(text: string): number {
  const scanner = new Scanner(text);
  while (scanner.token !== "") scanner.advance();
  return scanner.previousEnd === 0 ? 0 : lineEnd(text, scanner.previousEnd);
}

function placeNamed(where: V2dCommentPlace): "TOP" | "HEAD" | "FOOT" {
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
  return [...commentRanges(text)].filter(
    ([start, end]) => start >= from && end <= to && text.slice(start, end).includes(containing),
  );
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

/** Adds comment lines to a text that is empty or ends in a line end, unless it holds them already. */
export function withComment(
  text: string,
  lines: readonly string[],
  where: V2dCommentPlace,
  eol: LineEnding,
): string {
  const place = placeNamed(where);
  if (lines.length === 0 || holdsComment(findComments(text, ""), lines)) return text;
  const at = { TOP: 0, HEAD: headEnd(text), FOOT: text.length }[place];
  return text.slice(0, at) + lines.join(eol) + eol + text.slice(at);
}
