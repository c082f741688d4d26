import { shown } from "../findings.js";
import * as C from "./characters.js";
import type { Context } from "./context.js";
import { fieldOf } from "./fields.js";
import { describeKinds, Kind, type Rule } from "./parameters.js";
import type { VexField } from "./types.js";

const ANGLE = /^[+-]?\d\d?d\d\d?'[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const MOST_FIELDS = 10_000;
const OPENERS = new Set(["def", "scan", "ref"]);

/**
 * Reads the values of one statement, up to its `;` or to where that is evidently missing. Parsing runs it to
 * check the fields against a rule, making no strings; it runs again to collect them when they are asked for.
 */
export class ValueReader {
  /** Where the statement ends, and reading goes on. */
  end = 0;
  #fault: [code: string, offset: number, message: string] | undefined;

  /** No string that opens before this offset is closed; knowing it keeps a line of stray quotes linear. */
  #unclosedUntil = 0;

  /** Faults go to `context`, if there is one. */
  constructor(
    readonly text: string,
    readonly context?: Context,
  ) {}

  /** Checks the values from `from` on, reporting at most one error. `names` is for a def, scan or ref. */
  check(from: number, rule: Rule | undefined, names: boolean): void {
    this.#read(from, rule, names, undefined);
    if (this.#fault) this.context?.error(...this.#fault);
  }

  /** The fields in `values`, which is the text of a statement from its first value to its end. */
  static collect(values: string, names: boolean): VexField[] {
    const fields: VexField[] = [];
    new ValueReader(values).#read(0, undefined, names, fields);
    return fields;
  }

  #read(from: number, rule: Rule | undefined, names: boolean, fields: VexField[] | undefined): void {
    const { text, context } = this;
    this.#fault = undefined;
    let offset = from;
    let lastEnd = from;
    let index = 0;
    let comment = -1;
    let newline = false;
    // The field so far: its kind, its start, the end of its first token and the start of its last.
    let kind: number = Kind.empty;
    let start = from;
    let firstEnd = from;
    let lastStart = from;

    for (;;) {
      const type = C.classAt(text, offset);
      if (type === C.BLANK || type === C.NEWLINE) {
        if (type === C.NEWLINE) newline = true;
        offset++;
        continue;
      }
      if (type === C.STAR) {
        if (comment < 0) comment = offset;
        offset = C.lineEnd(text, offset);
        continue;
      }
      let end = type === C.WORD ? C.wordEnd(text, offset) : offset + 1;
      const cut =
        type === C.END ||
        (type === C.DOLLAR && newline) ||
        (type === C.WORD &&
          (newline || kind !== Kind.empty) &&
          this.#startsStatement(offset, end, kind, newline || names));

      if (cut || type === C.COLON || type === C.SEMICOLON) {
        if (kind === Kind.empty) start = cut ? lastEnd : offset;
        fields?.push(fieldOf(text, kind, start, firstEnd, lastStart, lastEnd));
        if (cut) {
          this.#fail("MISSING_SEMICOLON", lastEnd, 'the statement is not ended; add ";" here');
          this.end = lastEnd;
          return;
        }
        if (rule) this.#match(rule, index, kind, start, lastEnd, type === C.SEMICOLON);
        if (type === C.SEMICOLON || fields?.length === MOST_FIELDS) break;
        index++;
        kind = Kind.empty;
      } else {
        let token: number = Kind.word;
        if (type === C.QUOTE) end = this.#stringEnd(offset);
        else if (type === C.AMPERSAND && !names) {
          token = Kind.link;
          end = C.classAt(text, end) === C.QUOTE ? this.#stringEnd(end) : C.wordEnd(text, end);
        } else if (type !== C.WORD) {
          const message = `"${text[offset]}" cannot stand here; remove it, or put the value in double quotes`;
          this.#fail("UNEXPECTED_CHARACTER", offset, message);
        } else if (!names && C.classAt(text, end) === C.QUOTE && this.#isAngle(offset, end)) {
          token = Kind.angle;
          end++;
        } else if (context && C.isTooLong(text, offset, end, context.encoding)) this.#tooLong(offset);

        if (kind === Kind.empty) {
          kind = token;
          start = offset;
          firstEnd = end;
        } else kind = kind === Kind.word && token === Kind.word ? Kind.quantity : Kind.other;
        lastStart = offset;
      }
      offset = lastEnd = end;
      newline = false;
    }
    this.end = offset + 1;
    if (comment >= 0) {
      const message =
        'vex2difx allows no comment inside a statement; move it after the ";", or quote the value';
      this.context?.trap("COMMENT_IN_STATEMENT", comment, message);
    }
  }

  /** Whether this word can only be the start of the next statement. */
  #startsStatement(start: number, end: number, kind: number, mayOpen: boolean): boolean {
    const { text } = this;
    const next = C.classAt(text, C.skipBlanks(text, end));
    if (next === C.EQUALS || next === C.COLON) return next === C.EQUALS;
    if (kind === Kind.empty || (!mayOpen && end - start < "enddef".length)) return false;
    const word = text.slice(start, end);
    return word === "enddef" || word === "endscan" || (mayOpen && OPENERS.has(word));
  }

  /** Whether the `"` after this word is a sign for arcseconds, and not the start of a string. */
  #isAngle(start: number, end: number): boolean {
    const word = this.text.slice(start, end);
    if (ANGLE.test(word)) return true;
    if (!word.includes("'") || !/^[+-]?\d/.test(word)) return false;
    this.#fail("BAD_FIELD", start, `${shown(word)}" is not ${describeKinds(Kind.angle)}`);
    return true;
  }

  #stringEnd(open: number): number {
    const { text, context } = this;
    if (open >= this.#unclosedUntil) {
      let offset = open + 1;
      while (!C.atLineEnd(text, offset) && text[offset] !== '"') {
        offset += text[offset] !== "\\" ? 1 : text.startsWith("\r\n", offset + 1) ? 3 : 2;
      }
      if (text[offset] === '"') {
        const value = context ? C.unescapeString(text.slice(open + 1, offset)) : "";
        if (context && C.isTooLong(value, 0, value.length, context.encoding)) this.#tooLong(open);
        return offset + 1;
      }
      this.#unclosedUntil = offset;
    }
    this.#fail("UNCLOSED_STRING", open, 'the string is not closed on its line; add the closing "');
    let end = open + 1;
    while (!C.atLineEnd(text, end) && text[end] !== ";") end++;
    return end;
  }

  #match(rule: Rule, index: number, kind: number, start: number, end: number, last: boolean): void {
    if (this.#fault) return;
    const { keyword, kinds, mayEnd } = rule;
    const place = rule.repeats ? Math.min(index, kinds.length - 1) : index;
    const allowed = kinds[place];
    if (allowed === undefined) {
      this.#fail("BAD_FIELD", start, `${keyword} takes at most ${kinds.length} field(s); remove the rest`);
    } else if (!(allowed & kind)) {
      const found = kind === Kind.empty ? "empty" : `"${shown(this.text.slice(start, end))}"`;
      this.#fail(
        "BAD_FIELD",
        start,
        `field ${index + 1} of ${keyword} is ${found}; it must be ${describeKinds(allowed)}`,
      );
    } else if (last && !mayEnd[place]) {
      const count = `${keyword} has ${index + 1} field(s) but needs ${mayEnd.indexOf(true, place) + 1}`;
      this.#fail("BAD_FIELD", end, `${count}; the next is ${describeKinds(kinds[place + 1] ?? 0)}`);
    }
  }

  #tooLong(offset: number): void {
    const message = `vex2difx stops at a value of over ${C.LONGEST_TOKEN} bytes; shorten this one`;
    this.context?.trap("VALUE_TOO_LONG", offset, message);
  }

  #fail(code: string, offset: number, message: string): void {
    this.#fault ??= [code, offset, message];
  }
}
