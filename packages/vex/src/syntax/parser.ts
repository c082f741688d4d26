import * as C from "./characters.js";
import type { Context } from "./context.js";
import { LiteralReader, nearestRule, readBlockName, readRefHead, skipJunk, skipSemicolon } from "./heads.js";
import { RULES, type Rule, ruleOf } from "./parameters.js";
import { plainEnd, plainName } from "./plain.js";
import { Structure } from "./structure.js";
import { Statement, type Tree } from "./tree.js";
import { ValueReader } from "./values.js";

/** Past this many errors the text is no schedule, and reading on would only use time and memory. */
const MOST_ERRORS = 50_000;

const BLOCKS = [...RULES.keys()];
const REVISION = ruleOf("VEX_rev=w");
const PLAIN_REF = ruleOf("ref=w");
const MODE_REF = ruleOf("ref=w*");
const DEF = ruleOf("def=w");
const SCAN = ruleOf("scan=w");
/** DiFX takes a keyword off the front of a word, so `defAa;` opens a def. */
const GLUED = /^(?:def|scan|ref)(?=.)/;
const STRUCTURAL = new Set(["def", "enddef", "scan", "endscan", "ref"]);

/** Reads a whole schedule or, given `block`, a piece of that block. Faults go to the context; only `TOO_LARGE` is thrown. */
export function parse(context: Context, block?: string): Tree {
  return new Parser(context).run(block);
}

class Parser {
  readonly #text: string;
  readonly #structure: Structure;
  readonly #values: ValueReader;
  readonly #literals: LiteralReader;
  #rules: ReadonlyMap<string, Rule> | undefined;
  #revision: Statement | undefined;

  constructor(readonly context: Context) {
    this.#text = context.text;
    this.#structure = new Structure(context);
    this.#values = new ValueReader(context.text, context);
    this.#literals = new LiteralReader(context);
  }

  run(block: string | undefined): Tree {
    const { context } = this;
    const text = this.#text;
    if (block) this.#openBlock(block, 0, 0);
    for (let offset = C.skipSpace(text, 0); offset < text.length; offset = C.skipSpace(text, offset)) {
      if (context.errorCount >= MOST_ERRORS) {
        context.error("TOO_MANY_ERRORS", offset, `reading stops here, after ${MOST_ERRORS} errors`);
        break;
      }
      const type = C.classAt(text, offset);
      if (type === C.STAR) offset = context.skipComment(offset);
      else if (type === C.DOLLAR) offset = this.#block(offset);
      else offset = type === C.WORD ? this.#statement(offset) : skipJunk(this.context, offset);
    }
    this.#structure.finish();
    return { context, revision: this.#revision, blocks: this.#structure.blocks };
  }

  #block(start: number): number {
    const name = readBlockName(this.context, start, BLOCKS);
    const end = skipSemicolon(this.context, C.wordEnd(this.#text, start + 1));
    this.#openBlock(name, start, end);
    return end;
  }

  #openBlock(name: string, start: number, end: number): void {
    this.#structure.openBlock(name, start, end);
    this.#rules = RULES.get(name);
  }

  #statement(start: number): number {
    const text = this.#text;
    const end = C.wordEnd(text, start);
    const word = text.slice(start, end);
    const rule = this.#rules?.get(word);
    if (rule) return this.#assignment(start, end, rule.keyword, rule);
    if (STRUCTURAL.has(word)) return this.#structural(word, start);
    if (word.startsWith("start_literal(")) return this.#literal(start);
    if (word[0] === "#") return skipJunk(this.context, start);

    const lower = word.toLowerCase();
    if (lower === "vex_rev") return this.#version(word, start, end);
    if (STRUCTURAL.has(lower)) {
      this.context.wrongCase(start, word, lower);
      return this.#structural(lower, start);
    }
    if (text[C.skipSpace(text, end)] === "=") {
      const nearest = nearestRule(this.context, this.#structure.block?.name ?? "", word, start);
      return this.#assignment(start, end, nearest?.keyword ?? word, nearest);
    }
    const glued = GLUED.exec(word)?.[0];
    return glued ? this.#structural(glued, start) : skipJunk(this.context, start);
  }

  #version(word: string, start: number, wordEnd: number): number {
    if (word !== REVISION.keyword) this.context.wrongCase(start, word, REVISION.keyword);
    const from = this.#readValues(wordEnd, REVISION.keyword, REVISION, false);
    const statement = new Statement(this.context, start, this.#values.end, from, REVISION.keyword, undefined);
    if (this.#revision || this.#structure.block) {
      this.context.error("MISPLACED", start, "VEX_rev must be given once, as the first statement");
    }
    this.#revision ??= statement;
    return statement.end;
  }

  #assignment(
    start: number,
    headEnd: number,
    keyword: string,
    rule: Rule | undefined,
    target?: string,
  ): number {
    const plain = rule && target === undefined ? plainEnd(this.#text, headEnd, rule) : -1;
    const from =
      plain >= 0
        ? this.#text.indexOf("=", headEnd) + 1
        : this.#readValues(headEnd, keyword, rule, target !== undefined);
    const end = plain >= 0 ? plain : this.#values.end;
    this.#structure.add(start, end, from, keyword, target);
    return end;
  }

  /** Checks `= values;`, and returns the offset at which the values start. */
  #readValues(headEnd: number, keyword: string, rule: Rule | undefined, names: boolean): number {
    const sign = C.skipSpace(this.#text, headEnd);
    const signed = C.classAt(this.#text, sign) === C.EQUALS;
    if (!signed) this.context.error("MISSING_EQUALS", headEnd, `${keyword} has no "="; add it here`);
    const from = signed ? sign + 1 : headEnd;
    this.#values.check(from, signed ? rule : undefined, names);
    return from;
  }

  #structural(keyword: string, start: number): number {
    const from = start + keyword.length;
    if (keyword === "ref") return this.#ref(start, from);
    if (keyword.startsWith("end")) {
      const end = skipSemicolon(this.context, from);
      this.#structure.closeDef(keyword, start, end);
      return end;
    }
    const plain = plainName(this.#text, from);
    if (!plain) this.#values.check(from, keyword === "def" ? DEF : SCAN, true);
    const end = plain ? from + plain[0].length : this.#values.end;
    const name = plain?.[1] ?? ValueReader.collect(this.#text.slice(from, end), true)[0]?.value ?? "";
    this.#structure.openDef(keyword, name, start, end);
    return end;
  }

  #ref(start: number, from: number): number {
    const head = readRefHead(this.context, from);
    if (!head) return skipJunk(this.context, start, 'a ref must read "ref $BLOCK = name;"');
    const block = this.#structure.block?.name ?? "";
    const linking = block === "GLOBAL" || block === "STATION" || block === "MODE";
    if (this.#rules && (block === "SCHED" || head.external === linking)) {
      const message = linking
        ? `$${block} cannot refer to another file; copy the def into this one`
        : `a ref to a def belongs in $GLOBAL, $STATION or $MODE, not in $${block}`;
      this.context.error("MISPLACED", start, message);
    }
    return this.#assignment(start, head.end, "ref", block === "MODE" ? MODE_REF : PLAIN_REF, head.target);
  }

  #literal(start: number): number {
    if (this.#rules && this.#structure.block?.name !== "SCHEDULING_PARAMS") {
      this.context.error("MISPLACED", start, "a literal belongs in $SCHEDULING_PARAMS");
    }
    const literal = this.#literals.endOf(start);
    const end = literal.closed ? skipSemicolon(this.context, literal.end) : literal.end;
    this.#structure.add(start, end, end, "start_literal");
    return end;
  }
}
