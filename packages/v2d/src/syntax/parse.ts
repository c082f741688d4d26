import type { Source } from "@difx/text";
import { type Content, DeferredSection } from "./deferred.js";
import { Budget } from "./limits.js";
import type { Item, Param, Root, Section } from "./nodes.js";
import { isWord, KEYWORDS, mayLackName, plainBody, Scanner } from "./scan.js";

/** A letter outside ASCII, and all that follows it up to a real blank or a mark. */
const CUT_OFF = /[^\s\p{ASCII}][^\s\p{Cc}{}=,#]*/uy;

/** Parses any text. What fits no rule is kept as a stray, so that printing gives the text back. */
export function parse(source: Source): Root {
  return new Parser(source.text, new Budget(source)).root();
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

  root(): Root {
    const root: Root = { kind: "root", items: [], tail: "" };
    while (this.#scanner.token !== "") {
      if (this.#atHeader(true)) root.items.push(this.#section());
      else this.#paramOrStray(root.items);
    }
    root.tail = this.#scanner.gap();
    return root;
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

  #section(): Section {
    const scanner = this.#scanner;
    const { start } = scanner;
    this.#budget?.addSection(start);
    const lead = scanner.gap();
    const type = this.#take();
    const named = scanner.token !== "{" || (!mayLackName(type) && scanner.peek() === "{");
    const beforeName = named ? scanner.gap() : "";
    const name = named ? this.#take() : "";
    const heading = { lead, type, beforeName, name, beforeOpen: scanner.gap() };
    const open = scanner.start;
    const plain = plainBody(scanner.text, open);
    if (plain === undefined) return { kind: "section", ...heading, ...this.body(type) };
    this.#budget?.addValue(open, plain.marks);
    scanner.skipTo(plain.end);
    return new DeferredSection(heading, scanner.text.slice(start, plain.end), parseBody);
  }

  /** Reads from an opening brace to the closing one, or to the next section if that is missing. */
  body(type: string): Content & { closed: boolean } {
    const scanner = this.#scanner;
    const items: Item[] = [];
    scanner.advance();
    while (scanner.token !== "" && scanner.token !== "}") {
      if (type === "COMMENT") this.#stray(items);
      else if (this.#atHeader(false)) break;
      else this.#paramOrStray(items);
    }
    if (scanner.token !== "}") return { items, tail: "", closed: false };
    const tail = scanner.gap();
    scanner.advance();
    return { items, tail, closed: true };
  }

  #paramOrStray(items: Item[]): void {
    if (isWord(this.#scanner.token) && this.#scanner.peek() === "=") items.push(this.#param());
    else this.#stray(items);
  }

  #stray(items: Item[]): void {
    const scanner = this.#scanner;
    const last = items.at(-1);
    this.#budget?.addValue(scanner.start);
    if (last?.kind === "stray") last.text += scanner.gap() + this.#take();
    else items.push({ kind: "stray", lead: scanner.gap(), text: this.#take() });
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
    return { kind: "param", lead, key, beforeEquals, beforeValue, value, cutOff: this.#cutOff() };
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
