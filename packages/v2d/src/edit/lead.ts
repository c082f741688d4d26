import { lineEnd, lineStart } from "../syntax/scan.js";

// A lead is all that lies between two items: white space and comments, and no token. So in a lead every "#"
// starts a comment or is inside one.

const COMMENT_START = /[#\0]/;

export interface LeadParts {
  /** Up to the end of the last comment that is not the item's own. */
  readonly kept: string;
  /** The white space from there to the line of the item's first comment, or to the item's line. */
  readonly space: string;
  /** The item's own comment lines, each with its indent and line end. */
  readonly own: string;
  /** The white space just before the item. */
  readonly indent: string;
  readonly startsLine: boolean;
}

export function hasComment(lead: string): boolean {
  return COMMENT_START.test(lead);
}

export function hasLineEnd(lead: string): boolean {
  return /[\r\n]/.test(lead);
}

/**
 * Takes a lead apart. An item's own comments are the unbroken run of comment lines just above it at exactly
 * its indent. The first line of a lead is the end of another item's line, except at the start of the file.
 */
export function splitLead(lead: string, opensFile: boolean): LeadParts {
  // It is read from its end, since what lies above may be the comments of many items that were removed.
  const indentStart = lineStart(lead, lead.length);
  const indent = lead.slice(indentStart);
  let ownStart = indentStart;
  while (ownStart > 0) {
    const above = lineStart(lead, ownStart - (ownStart > 1 && lead.startsWith("\r\n", ownStart - 2) ? 2 : 1));
    if ((above === 0 && !opensFile) || !lead.startsWith(`${indent}#`, above)) break;
    ownStart = above;
  }
  let lastComment = ownStart - 1;
  while (lastComment >= 0 && lead[lastComment] !== "#" && lead[lastComment] !== "\0") lastComment--;
  const keptEnd = lastComment < 0 ? 0 : lineEnd(lead, lastComment);
  return {
    kept: lead.slice(0, keptEnd),
    space: lead.slice(keptEnd, ownStart),
    own: lead.slice(ownStart, indentStart),
    indent,
    startsLine: opensFile || indentStart > 0,
  };
}

/** The part of a lead that ends the line of the item before it. */
export function trailOf(lead: string): string {
  return hasLineEnd(lead) ? lead.slice(0, lineEnd(lead, 0)) : "";
}

export function withoutLeadingBlankLines(lead: string): string {
  return lead.replace(/^[ \t\r\n]*[\r\n]/, "");
}

/** What a comment line says, whatever its prefix. */
export function wordingOf(line: string): string {
  return line.replace(/^[#\s]+/, "").trimEnd() || line.trim();
}

/** Whether `existing` holds the comment lines `wanted` in a row, whatever their prefixes. */
export function holdsComment(existing: readonly string[], wanted: readonly string[]): boolean {
  const wording = (lines: readonly string[]): string => `\n${lines.map(wordingOf).join("\n")}\n`;
  return existing.length > 0 && wording(existing).includes(wording(wanted));
}
