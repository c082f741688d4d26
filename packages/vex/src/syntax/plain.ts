import { LONGEST_TOKEN } from "./characters.js";
import { Kind, type Rule } from "./parameters.js";

const BLANKS = "[ \\t]*";
const WORD = `[^ \\t\\r\\n;:=&*$"\\x80-\\uffff]{1,${LONGEST_TOKEN}}`;
const FORMS = [
  [Kind.quantity, `${WORD}[ \\t]+(?!end)${WORD}`],
  [Kind.word, WORD],
  [Kind.link, `&${WORD}`],
] as const;
/** Longer lists go the slow way, which needs no stack. */
const MOST_REPEATS = 64;

const patterns = new Map<Rule, RegExp>();

function fieldPattern(kinds: number): string {
  const forms = FORMS.flatMap(([kind, form]) => (kinds & kind ? form : []));
  return `${BLANKS}(?:(?:${forms.join("|") || "(?!)"})${BLANKS})${kinds & Kind.empty ? "?" : ""}`;
}

function patternOf({ kinds, mayEnd, repeats }: Rule): RegExp {
  const fields = kinds.map(fieldPattern);
  const last = fields.length - 1;
  if (repeats) fields[last] = `${fields[last]}(?::${fields[last]}){0,${MOST_REPEATS}}`;
  const values = fields.reduceRight((rest, field, index) =>
    mayEnd[index] ? `${field}(?::${rest})?` : `${field}:${rest}`,
  );
  return new RegExp(`${BLANKS}=${values};`, "y");
}

/**
 * The end of `= values;` if it is on one line, in ASCII, without quotes and true to its rule; otherwise -1.
 * Nearly every statement is. A pattern passes over it at full speed from the first call, long before the general
 * reader would be compiled, and matches nothing in which that reader would find a fault.
 */
export function plainEnd(text: string, from: number, rule: Rule): number {
  let pattern = patterns.get(rule);
  if (!pattern) {
    pattern = patternOf(rule);
    patterns.set(rule, pattern);
  }
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

const NAME = new RegExp(`${BLANKS}(${WORD})${BLANKS};`, "y");

/** Likewise for the name after `def` or `scan`: the whole match, and the name. */
export function plainName(text: string, from: number): RegExpExecArray | null {
  NAME.lastIndex = from;
  return NAME.exec(text);
}
