import { suggest } from "@difx/text";
import type { Findings, V2dDiagnosticCode } from "../check/findings.js";
import { quote, title } from "../quote.js";
import { isWord, KEYWORDS, mayLackName, type Scanner, tokenEnd } from "../syntax/scan.js";

/** The opening of a section, with the offsets of its type, its name and its brace. */
export interface Header {
  readonly type: string;
  readonly name: string;
  readonly at: number;
  readonly nameAt: number;
  readonly braceAt: number;
}

export function looksLikeHeader(scanner: Scanner): boolean {
  return scanner.peek() === "{" || scanner.peek(2) === "{";
}

/** How many tokens after a keyword make up the name that vex2difx accepts; `undefined` if it stops. */
function nameLength(scanner: Scanner): 0 | 1 | undefined {
  const { token: type } = scanner;
  if (mayLackName(type) && scanner.peek() === "{") return 0;
  return type !== "COMMENT" && scanner.peek(2) === "{" ? 1 : undefined;
}

/** Reads from a keyword to its brace, or to where the brace should be, and leaves the scanner there. */
export function readHeader(scanner: Scanner, findings: Findings): Header {
  const { token: type, start: at } = scanner;
  const length = nameLength(scanner);
  const named = length === undefined ? isWord(scanner.peek()) && scanner.peek(2) !== "=" : length === 1;
  if (named) scanner.advance();
  const name = named ? scanner.token : "";
  const nameAt = scanner.start;
  // A name with blanks in it still leads to a brace.
  if (length === undefined && named && isWord(scanner.peek()) && scanner.peek(2) === "{") scanner.advance();
  const extraWord = scanner.start !== nameAt;
  if (scanner.peek() === "{") scanner.advance();
  if (length === undefined) {
    const form = type === "COMMENT" ? "COMMENT {" : `${type} name {`;
    let fault = 'has no "{"';
    if (scanner.token === "{") fault = type === "COMMENT" ? "takes no name" : "has no name";
    if (extraWord) fault = "has a name of more than one word";
    findings.error("BAD_SECTION", at, `${title({ type, name })} ${fault}; write "${form} ... }"`);
  }
  return { type, name, at, nameAt, braceAt: scanner.start };
}

/**
 * With the scanner on the second of two loose words, reads `WORD name {` as a section of unknown type.
 * If the word is close to a real type, the section is checked as one, so that no further errors follow from it.
 */
export function readUnknownHeader(scanner: Scanner, at: number, findings: Findings): Header | undefined {
  if (!isWord(scanner.token) || scanner.peek() !== "{") return undefined;
  const word = scanner.text.slice(at, tokenEnd(scanner.text, at));
  const { token: name, start: nameAt } = scanner;
  scanner.advance();
  const near = suggest(word, KEYWORDS);
  const advice = near ? `did you mean ${near}?` : `the types are ${[...KEYWORDS].join(", ")}`;
  findings.error("UNKNOWN_SECTION", at, `${quote(word)} is no type of section; ${advice}`);
  return { type: near ?? "unknown", name, at, nameAt, braceAt: scanner.start };
}

/** The likeliest reason for a token that is neither key nor value. */
export function explainStray(
  text: string,
  token: string,
  at: number,
): { code: V2dDiagnosticCode; message: string } {
  if (token.startsWith("#")) {
    return { code: "GLUED_COMMENT", message: 'this "#" starts no comment; put a space before it' };
  }
  const code = "STRAY_TOKEN";
  if (token === ",") return { code, message: "no value follows this comma; remove it" };
  if (/\S/.test(text.charAt(at - 1)) && text.charCodeAt(at - 1) > 127) {
    return { code, message: `${quote(token)} is cut off from its word by a character outside ASCII` };
  }
  if (KEYWORDS.has(token.toUpperCase())) {
    return {
      code,
      message: `${quote(token)} is neither key nor value; did you mean ${token.toUpperCase()}?`,
    };
  }
  const advice = 'a key needs "=", a list needs commas, and a value cannot hold blanks';
  return { code, message: `${quote(token)} is neither key nor value; ${advice}` };
}
