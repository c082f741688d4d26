import type { Source } from "@difx/text";
import type { Findings, V2dDiagnosticCode } from "../check/findings.js";
import { clip, quote, title } from "../quote.js";
import { type Budget, budgetFor } from "../syntax/limits.js";
import { KEYWORDS, lineEnd, Scanner } from "../syntax/scan.js";
import { explainStray, type Header, looksLikeHeader, readHeader, readUnknownHeader } from "./headers.js";

/** One value given to a key. Each item of a list is an assignment of its own. */
export interface Assignment {
  readonly key: string;
  readonly keyAt: number;
  readonly text: string;
  readonly at: number;
}

/** A section, or with the type `global`, all that is outside the sections. */
export interface Block extends Header {
  readonly assignments: Assignment[];
}

/** A loose token is all right only if "=" follows it, or if it is a comma and a value follows. */
type Role = "loose" | "value" | "other";

/**
 * Reads tokens as vex2difx does, with no grammar: "=" makes a key of the token before it, and a token after
 * "=" or "," is a value of the latest key. The editable tree is shaped by what the writer meant; this gives
 * what the program makes of it. Where vex2difx would stop, an error is reported and reading goes on.
 */
export class BlockReader {
  readonly #scanner: Scanner;
  readonly #findings: Findings;
  readonly #budget: Budget;
  readonly #onSection: (block: Block) => void;
  readonly #globals: Block = { type: "global", name: "", at: 0, nameAt: 0, braceAt: 0, assignments: [] };
  #block = this.#globals;
  #key = "";
  #keyAt = 0;
  #last = "";
  #lastAt = 0;
  #lastRole: Role = "other";
  /** After an error, further ones on its line would only be its echo. */
  #quietUntil = -1;

  constructor(source: Source, findings: Findings, onSection: (block: Block) => void) {
    this.#scanner = new Scanner(source.text);
    this.#findings = findings;
    this.#budget = budgetFor(source);
    this.#onSection = onSection;
  }

  /** Passes on each section as it ends, and returns the globals. */
  read(): Block {
    const scanner = this.#scanner;
    for (; scanner.token !== ""; scanner.advance()) {
      const { token } = scanner;
      if (this.#block.type === "COMMENT" && token !== "}") continue;
      if (KEYWORDS.has(token)) this.#keyword();
      else if (token === "=") this.#equals();
      else if (token === "{" || token === "}") this.#brace();
      else if (this.#last === "=" || this.#last === ",") this.#value();
      else this.#loose();
    }
    this.#endStatement();
    if (this.#block !== this.#globals) {
      const message = `${title(this.#block)} is never closed; add "}" at its end`;
      this.#findings.warn("UNCLOSED_SECTION", this.#block.braceAt, message);
      this.#enter(this.#globals);
    }
    return this.#globals;
  }

  #remember(role: Role, token = this.#scanner.token): void {
    this.#last = token;
    this.#lastAt = this.#scanner.start;
    this.#lastRole = role;
  }

  #fail(code: V2dDiagnosticCode, at: number, message: string): void {
    if (at <= this.#quietUntil) return;
    this.#findings.error(code, at, message);
    this.#quietUntil = lineEnd(this.#scanner.text, at);
  }

  #enter(block: Block): void {
    if (this.#block !== this.#globals) this.#onSection(this.#block);
    if (block !== this.#globals) this.#budget.addSection(block.at, block.type);
    this.#block = block;
    this.#key = "";
    this.#remember("other", "");
  }

  #keyword(): void {
    const scanner = this.#scanner;
    const inSection = this.#block !== this.#globals;
    const valueIsDue = this.#last === "=" || this.#last === ",";
    if (!looksLikeHeader(scanner) && (inSection || valueIsDue)) {
      const message = `${scanner.token} starts a section wherever it stands, so it cannot be a key or value`;
      this.#fail("BAD_SECTION", scanner.start, message);
      this.#remember("other");
      return;
    }
    this.#endStatement();
    if (inSection) {
      const { line } = this.#findings.locate(scanner.start);
      const message = `${title(this.#block)} is never closed; add "}" before the ${scanner.token} on line ${line}`;
      this.#findings.error("UNCLOSED_SECTION", this.#block.braceAt, message);
    }
    this.#enter({ ...readHeader(scanner, this.#findings), assignments: [] });
  }

  #equals(): void {
    if (this.#lastRole === "value" && this.#key !== "") {
      const taken = `vex2difx takes the next key, ${quote(this.#last)}, for one`;
      this.#findings.warn("MISSING_VALUE", this.#keyAt, `${clip(this.#key)} lacks a value here, so ${taken}`);
    }
    this.#key = this.#last;
    this.#keyAt = this.#last === "" ? this.#scanner.start : this.#lastAt;
    this.#remember("other");
  }

  #brace(): void {
    const { token, start } = this.#scanner;
    this.#endStatement();
    if (token === "}" && this.#block !== this.#globals) {
      this.#enter(this.#globals);
    } else {
      const role = token === "{" ? "opens" : "closes";
      this.#findings.warn("STRAY_TOKEN", start, `this "${token}" ${role} no section; remove it`);
      this.#remember("other", "");
    }
  }

  #value(): void {
    const { token: text, start: at } = this.#scanner;
    this.#budget.addValue(at);
    if (this.#key === "") this.#fail("MISSING_KEY", at, `${quote(text)} has no key; write key = value`);
    else this.#block.assignments.push({ key: this.#key, keyAt: this.#keyAt, text, at });
    if (text === ",")
      this.#findings.warn("MISSING_VALUE", at, "vex2difx takes this comma for a value; remove it");
    this.#remember("value");
  }

  #loose(): void {
    const scanner = this.#scanner;
    if (this.#lastRole === "loose") {
      const header =
        this.#block === this.#globals && readUnknownHeader(scanner, this.#lastAt, this.#findings);
      if (header) {
        this.#enter({ ...header, assignments: [] });
        return;
      }
      if (this.#lastAt > this.#quietUntil) {
        const { code, message } = explainStray(scanner.text, this.#last, this.#lastAt);
        this.#fail(code, this.#lastAt, message);
      }
    }
    this.#remember("loose");
  }

  /** Reports what vex2difx passes over in silence before a brace, a section or the end of the file. */
  #endStatement(): void {
    if (this.#lastAt <= this.#quietUntil) return;
    if (this.#last === "=") {
      this.#findings.warn("MISSING_VALUE", this.#keyAt, `${quote(this.#key)} has no value, and is ignored`);
    } else if (this.#lastRole === "loose") {
      const { code, message } = explainStray(this.#scanner.text, this.#last, this.#lastAt);
      this.#findings.warn(code, this.#lastAt, message);
    }
  }
}
