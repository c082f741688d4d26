/** The section types that vex2difx knows. It takes these words for keywords wherever they stand. */
export const KEYWORDS: ReadonlySet<string> = new Set([
  "SETUP",
  "RULE",
  "SOURCE",
  "ANTENNA",
  "DATASTREAM",
  "ZOOM",
  "OUTPUTBAND",
  "EOP",
  "COMMENT",
]);

export function mayLackName(type: string): boolean {
  return type === "COMMENT" || type === "OUTPUTBAND";
}

/** The longest line that vex2difx can read, in bytes. */
export const MAX_LINE_BYTES = 4095;

const NUL = 0;
const LF = 10;
const CR = 13;
const HASH = 35;
const COMMA = 44;
const EQUALS = 61;
const OPEN = 123;
const CLOSE = 125;

/** vex2difx compares signed bytes with a space, so all that is not ASCII is blank too. */
export function isBlank(code: number): boolean {
  return code <= 32 || code > 127;
}

function isMarkCode(code: number): boolean {
  return code === EQUALS || code === COMMA || code === OPEN || code === CLOSE;
}

/** Whether a token is one of `=`, `,`, `{` and `}`. */
export function isMark(token: string): boolean {
  return isMarkCode(token.charCodeAt(0));
}

/** Whether a token is neither a mark nor the empty token at the end of the text. */
export function isWord(token: string): boolean {
  return token !== "" && !isMark(token);
}

export function isLineEnd(code: number): boolean {
  return code === LF || code === CR;
}

/** The offset of the next line end, or of the end of the text. */
export function lineEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length && !isLineEnd(text.charCodeAt(at))) at++;
  return at;
}

/** The offset just past the last line end before `from`, or 0. */
export function lineStart(text: string, from: number): number {
  let at = from;
  while (at > 0 && !isLineEnd(text.charCodeAt(at - 1))) at--;
  return at;
}

/** `#` starts a comment only after a blank. A NUL, which ends a C string, hides the rest of its line too. */
export function startsComment(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code === NUL || (code === HASH && (at === 0 || isBlank(text.charCodeAt(at - 1))));
}

/** The offset of the first token at or after `from`, or of the end of the text. */
export function tokenStart(text: string, from: number): number {
  let at = from;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code !== NUL && isBlank(code)) at++;
    else if (startsComment(text, at)) at = lineEnd(text, at);
    else break;
  }
  return at;
}

/** The offset just past the token that starts at `start`. */
export function tokenEnd(text: string, start: number): number {
  if (isMarkCode(text.charCodeAt(start))) return start + 1;
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (isBlank(code) || isMarkCode(code)) break;
    at++;
  }
  return at;
}

/**
 * From an opening brace, finds the end of the closing one, and counts the "=" and "," on the way.
 * `undefined` if another brace opens first, or none closes: then only parsing can tell where the section ends.
 */
export function plainBody(text: string, open: number): { end: number; marks: number } | undefined {
  let marks = 0;
  for (let at = open + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === CLOSE) return { end: at + 1, marks };
    if (code === OPEN) break;
    if (code === EQUALS || code === COMMA) marks++;
    else if ((code === HASH || code === NUL) && startsComment(text, at)) at = lineEnd(text, at);
  }
  return undefined;
}

/** Steps through a text's tokens as vex2difx splits them. At the end of the text the token is empty. */
export class Scanner {
  token = "";
  start = 0;
  end = 0;
  /** Where the token before this one ended. */
  previousEnd = 0;

  constructor(readonly text: string) {
    this.advance();
  }

  advance(): void {
    this.previousEnd = this.end;
    this.start = tokenStart(this.text, this.end);
    this.end = tokenEnd(this.text, this.start);
    this.token = this.text.slice(this.start, this.end);
  }

  /** Goes on with the first token at or after `offset`. */
  skipTo(offset: number): void {
    this.end = offset;
    this.advance();
  }

  /** The token `count` places further on. */
  peek(count = 1): string {
    let { start, end } = this;
    for (let step = 0; step < count; step++) {
      start = tokenStart(this.text, end);
      end = tokenEnd(this.text, start);
    }
    return this.text.slice(start, end);
  }

  /** The white space and comments between the last token and this one. */
  gap(): string {
    return this.text.slice(this.previousEnd, this.start);
  }
}

/** The start and end of every comment in a text, without its line end. */
export function* commentRanges(text: string): Generator<[start: number, end: number]> {
  let at = text.indexOf("#");
  while (at >= 0) {
    const isComment = startsComment(text, at);
    const end = isComment ? lineEnd(text, at) : at + 1;
    if (isComment) yield [at, end];
    at = text.indexOf("#", end);
  }
}
