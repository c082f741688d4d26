import type { Source } from "@difx/text";
import type { Content } from "./deferred.js";
import { type Budget, budgetFor } from "./limits.js";
import { ItemList } from "./list.js";
import type { Item, Param, Section, Stray } from "./nodes.js";
import { Outline } from "./outline.js";
import { isWord, KEYWORDS, mayLackName, plainBody, Scanner } from "./scan.js";

/** A letter outside ASCII, and all that follows it up to a real blank or a mark. */
const CUT_OFF = /[^\s\p{ASCII}][^\s\p{Cc}{}=,#]*/uy;

/** Parses any text. What fits no rule is kept as a stray, so that printing gives the text back. */
export function parse(source: Source): Outline {
  return new Parser(source.text, budgetFor(source)).root();
}

function parseBody(braced: string, type: string): Content {
  return new Parser(braced).body(type);
}

class Parser {
  readonly #scanner: Scanner;
  /** A deferred body has none, as it was counted when its end was found. */
  readonly #budget: Budget | undefined;

  constructor(text: string, budget?: Budget) {
    this.#scanner = new Scanner(text);
    this.#budget = budget;
  }

  root(): Outline {
    const scanner = this.#scanner;
    const outline = new Outline(scanner.text, parseBody);
    let last: Param | Stray | undefined;
    while (scanner.token !== "") {
      const { start } = scanner;
      if (this.#atHeader(true)) {
        this.#section(outline);
        last = undefined;
      } else {
        last = this.#paramOrStray(last);
        outline.addItem(last, start, scanner.previousEnd);
      }
    }
    outline.finish(scanner.gap());
    return outline;
  }

  #atHeader(ofAnyType: boolean): boolean {
    const scanner = this.#scanner;
    const known = KEYWORDS.has(scanner.token);
    if (!known && !(ofAnyType && isWord(scanner.token))) return false;
    const next = scanner.peek();
    if (next === "{") return known;
    // After a keyword, vex2difx takes any token at all for the name.
    return (known || (isWord(next) && !KEYWORDS.has(next))) && scanner.peek(2) === "{";
  }

  #take(): string {
    const { token } = this.#scanner;
    this.#scanner.advance();
    return token;
  }

  #section(outline: Outline): void {
    const scanner = this.#scanner;
    const { text, start, end: typeEnd, previousEnd: leadStart } = scanner;
    this.#budget?.addSection(start, scanner.token);
    const type = this.#take();
    const named = scanner.token !== "{" || (!mayLackName(type) && scanner.peek() === "{");
    const nameStart = named ? scanner.start : start;
    const name = named ? this.#take() : "";
    const open = scanner.start;
    const plain = plainBody(text, open);
    if (plain) {
      this.#budget?.addValue(open, plain.marks);
      scanner.skipTo(plain.end);
      outline.addPlainSection(start, nameStart, plain.end);
      return;
    }
    const section: Section = {
      kind: "section",
      lead: text.slice(leadStart, start),
      type,
      beforeName: named ? text.slice(typeEnd, nameStart) : "",
      name,
      beforeOpen: scanner.gap(),
      ...this.body(type),
      previous: undefined,
      next: undefined,
    };
    outline.addItem(section, start, scanner.previousEnd);
  }

  /** Reads from an opening brace to the closing one, or to the next section if that is missing. */
  body(type: string): Content & { closed: boolean } {
    const scanner = this.#scanner;
    const items = new ItemList();
    scanner.advance();
    while (scanner.token !== "" && scanner.token !== "}") {
      if (type !== "COMMENT" && this.#atHeader(false)) break;
      const item = type === "COMMENT" ? this.#stray(items.last) : this.#paramOrStray(items.last);
      if (item !== items.last) items.push(item);
    }
    if (scanner.token !== "}") return { items, tail: "", closed: false };
    const tail = scanner.gap();
    scanner.advance();
    return { items, tail, closed: true };
  }

  #paramOrStray(last: Item | undefined): Param | Stray {
    return isWord(this.#scanner.token) && this.#scanner.peek() === "=" ? this.#param() : this.#stray(last);
  }

  /** A token that follows a stray joins it, and that stray is returned. */
  #stray(last: Item | undefined): Stray {
    const scanner = this.#scanner;
    this.#budget?.addValue(scanner.start);
    if (last?.kind !== "stray") {
      return { kind: "stray", lead: scanner.gap(), text: this.#take(), previous: undefined, next: undefined };
    }
    const from = scanner.previousEnd - last.text.length;
    last.text = scanner.text.slice(from, scanner.end);
    scanner.advance();
    return last;
  }

  #param(): Param {
    const scanner = this.#scanner;
    this.#budget?.addValue(scanner.start);
    const lead = scanner.gap();
    const key = this.#take();
    const beforeEquals = scanner.gap();
    scanner.advance();
    const afterEquals = scanner.previousEnd;
    const start = scanner.start;
    let wantsItem = true;
    while (scanner.token === "," || (wantsItem && this.#atValue())) {
      wantsItem = this.#take() === ",";
      if (wantsItem) this.#budget?.addValue(scanner.previousEnd);
    }
    const empty = scanner.previousEnd === afterEquals;
    const beforeValue = empty ? "" : scanner.text.slice(afterEquals, start);
    const value = empty ? "" : scanner.text.slice(start, scanner.previousEnd);
    const cutOff = this.#cutOff();
    return {
      kind: "param",
      lead,
      key,
      beforeEquals,
      beforeValue,
      value,
      cutOff,
      previous: undefined,
      next: undefined,
    };
  }

  /** A word before "=" is the next key, even where a value is due. */
  #atValue(): boolean {
    return isWord(this.#scanner.token) && this.#scanner.peek() !== "=" && !this.#atHeader(false);
  }

  /** Takes the rest of a word such as `Metsähovi`, so that a new value replaces all of it. */
  #cutOff(): string {
    const scanner = this.#scanner;
    const from = scanner.previousEnd;
    if (!(scanner.text.charCodeAt(from) > 127)) return "";
    CUT_OFF.lastIndex = from;
    const rest = CUT_OFF.exec(scanner.text)?.[0] ?? "";
    const end = from + rest.length;
    if (scanner.text[end] === "#") return "";
    scanner.skipTo(end);
    if (scanner.token !== "=" && !rest.split(/\P{ASCII}/u).some((word) => KEYWORDS.has(word))) return rest;
    // To vex2difx the rest holds the next key or a keyword, and so it must here.
    scanner.skipTo(from);
    return "";
  }
}
