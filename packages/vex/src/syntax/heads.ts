import { hint, shown } from "../findings.js";
import * as C from "./characters.js";
import type { Context } from "./context.js";
import { REF_TARGETS, RULES, type Rule } from "./parameters.js";

/** The block named at `dollar`, in upper case if that makes it a known one. */
export function readBlockName(context: Context, dollar: number, known: readonly string[]): string {
  const written = context.text.slice(dollar + 1, C.wordEnd(context.text, dollar + 1));
  const name = written.toUpperCase();
  if (known.includes(name) && name.length === written.length) {
    if (name !== written) context.wrongCase(dollar, `$${written}`, `$${name}`);
    return name;
  }
  context.error("UNKNOWN_BLOCK", dollar, () => {
    const names = known.map((each) => `$${each}`);
    return `$${shown(written)} is not a block that DiFX takes here${hint(`$${written}`, names, "remove it")}`;
  });
  return written;
}

/** The head of `ref $BLOCK = …` or of `ref file:$BLOCK = …`, read from just after `ref`. */
export function readRefHead(
  context: Context,
  from: number,
): { target: string; external: boolean; end: number } | undefined {
  const { text } = context;
  let dollar = C.skipSpace(text, from);
  const external = C.classAt(text, dollar) === C.WORD;
  if (external) {
    const colon = C.skipSpace(text, C.wordEnd(text, dollar));
    if (text[colon] !== ":") return undefined;
    dollar = C.skipSpace(text, colon + 1);
  }
  if (text[dollar] !== "$") return undefined;
  return { target: readBlockName(context, dollar, REF_TARGETS), external, end: C.wordEnd(text, dollar + 1) };
}

/** The rule for a keyword that the block lacks as written, after reporting what is wrong with it. */
export function nearestRule(
  context: Context,
  block: string,
  keyword: string,
  start: number,
): Rule | undefined {
  const rules = RULES.get(block);
  if (!rules) return undefined;
  const lower = keyword.toLowerCase();
  for (const rule of rules.values()) {
    if (rule.keyword.toLowerCase() !== lower) continue;
    context.wrongCase(start, keyword, rule.keyword);
    return rule;
  }
  context.error("UNKNOWN_PARAMETER", start, () => {
    const home = [...RULES].find(([, others]) => others.has(keyword))?.[0];
    if (home) return `${keyword} belongs in $${home}, not in $${block}`;
    return `$${block} has no parameter ${shown(keyword)}${hint(keyword, [...rules.keys()], 'comment it out with "*"')}`;
  });
  return undefined;
}

/** Finds the ends of `start_literal(tag);` blocks, whose text is free. */
export class LiteralReader {
  /** Once one end is missing, any `end_literal` will do: looking for each tag in vain would be quadratic. */
  #wanted: "tag" | "any" | "none" = "tag";

  constructor(readonly context: Context) {}

  /** The offset after `end_literal(tag)` for the block at `start`, or else of the place to read on from. */
  endOf(start: number): { end: number; closed: boolean } {
    const { text } = this.context;
    const open = start + "start_literal(".length;
    let close = open;
    while (!C.atLineEnd(text, close) && text[close] !== ")") close++;
    const closer = `end_literal(${text.slice(open, close)})`;

    if (this.#wanted === "tag") {
      const found = text.indexOf(closer, close);
      if (found >= 0) {
        this.#checkAlone(close + 1, found);
        return { end: found + closer.length, closed: true };
      }
      this.context.error(
        "UNCLOSED_LITERAL",
        start,
        `the literal is never closed; add the line "${shown(closer)};"`,
      );
      this.#wanted = "any";
    }
    const other = this.#wanted === "any" ? text.indexOf("end_literal(", close) : -1;
    if (other >= 0) return { end: C.lineEnd(text, other), closed: false };
    this.#wanted = "none";
    const enddef = text.indexOf("enddef", close);
    return { end: enddef < 0 ? text.length : enddef, closed: false };
  }

  /** The free text must have its lines to itself. */
  #checkAlone(afterOpener: number, closer: number): void {
    const { text } = this.context;
    const semicolon = C.skipSpace(text, afterOpener);
    if (text[semicolon] !== ";" || !C.atLineEnd(text, C.skipBlanks(text, semicolon + 1))) {
      this.context.trap(
        "BAD_LITERAL",
        afterOpener,
        'vex2difx needs ";" and a new line after start_literal(…)',
      );
    }
    if (C.blankLineStart(text, closer) === undefined) {
      this.context.trap("BAD_LITERAL", closer, "vex2difx needs end_literal(…) at the start of a line");
    }
  }
}

/** Passes over the `;` that must come next. */
export function skipSemicolon(context: Context, from: number): number {
  const next = C.skipSpace(context.text, from);
  if (C.classAt(context.text, next) === C.SEMICOLON) return next + 1;
  context.error("MISSING_SEMICOLON", from, 'the statement is not ended; add ";" here');
  return from;
}

/** Reports text that starts no statement, and passes over it to the next `;` or line end. */
export function skipJunk(
  context: Context,
  start: number,
  advice = 'remove it, or make it a comment with "*"',
): number {
  const { text } = context;
  const hash = text[start] === "#";
  let end = start;
  while (!C.atLineEnd(text, end) && (hash || text[end] !== ";")) end++;
  if (text[end] === ";") end++;
  const message = hash
    ? '"#" starts no comment in VEX; use "*"'
    : `"${shown(text.slice(start, end))}" is not a statement; ${advice}`;
  context.error("UNEXPECTED_TEXT", start, message);
  return end;
}
