import type { Source } from "@difx/text";
import { Budget } from "./limits.js";
import type { Container, Item, Param, Root, Section } from "./nodes.js";
import { isWord, KEYWORDS, mayLackName, Scanner } from "./scan.js";

/** A letter outside ASCII, and all that follows it up to a real blank or a mark. */
const CUT_OFF = /[^\s\p{ASCII}][^\s\p{Cc}{}=,#]*/uy;

/** Parses any text. What fits no rule is kept as a stray, so that printing gives the text back. */
export function parse(source: Source): Root {
  return new Parser(source).root();
}

class Parser {
  readonly #scanner: Scanner;
  readonly #budget: Budget;
  /** A file has few distinct keys and types. Sharing them saves a third of the tree's memory. */
  readonly #words = new Map<string, string>();

  constructor(source: Source) {
    this.#scanner = new Scanner(source.text);
    this.#budget = new Budget(source);
  }

  root(): Root {
    const root: Root = { kind: "root", items: [], tail: "" };
    while (this.#scanner.token !== "") {
      if (this.#atHeader(true)) root.items.push(this.#section());
      else this.#paramOrStray(root);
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

  #shared(text: string): string {
    if (text.length < 2 || text.length > 24) return text;
    const known = this.#words.get(text);
    if (known === undefined && this.#words.size < 1024) this.#words.set(text, text);
    return known ?? text;
  }

  #section(): Section {
    const scanner = this.#scanner;
    this.#budget.addSection(scanner.start);
    const lead = this.#shared(scanner.gap());
    const type = this.#shared(this.#take());
    const named = scanner.token !== "{" || (!mayLackName(type) && scanner.peek() === "{");
    const beforeName = named ? scanner.gap() : "";
    const name = named ? this.#take() : "";
    const beforeOpen = scanner.gap();
    const items: Item[] = [];
    const section: Section = {
      kind: "section",
      lead,
      type,
      beforeName,
      name,
      beforeOpen,
      items,
      tail: "",
      closed: false,
    };
    scanner.advance();
    while (scanner.token !== "" && scanner.token !== "}") {
      if (type === "COMMENT") this.#stray(section);
      else if (this.#atHeader(false)) break;
      else this.#paramOrStray(section);
    }
    // An array that has grown has room for 17 items; a copy has no room to spare.
    section.items = items.slice();
    if (scanner.token === "}") {
      section.tail = scanner.gap();
      section.closed = true;
      scanner.advance();
    }
    return section;
  }

  #paramOrStray(container: Container): void {
    if (isWord(this.#scanner.token) && this.#scanner.peek() === "=") container.items.push(this.#param());
    else this.#stray(container);
  }

  #stray({ items }: Container): void {
    const scanner = this.#scanner;
    const last = items.at(-1);
    this.#budget.addValue(scanner.start);
    if (last?.kind === "stray") last.text += scanner.gap() + this.#take();
    else items.push({ kind: "stray", lead: scanner.gap(), text: this.#take() });
  }

  #param(): Param {
    const scanner = this.#scanner;
    this.#budget.addValue(scanner.start);
    const lead = this.#shared(scanner.gap());
    const key = this.#shared(this.#take());
    const beforeEquals = scanner.gap();
    scanner.advance();
    const afterEquals = scanner.previousEnd;
    const start = scanner.start;
    let wantsItem = true;
    while (scanner.token === "," || (wantsItem && this.#atValue())) {
      wantsItem = this.#take() === ",";
      if (wantsItem) this.#budget.addValue(scanner.previousEnd);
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
