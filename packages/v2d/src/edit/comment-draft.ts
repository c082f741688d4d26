import type { LineEnding } from "@difx/text";
import { lineEnd, tokenStart } from "../syntax/scan.js";
import { findComments, headEnd, placeNamed, type V2dCommentPlace } from "./comments.js";
import { holdsComment, wordingOf } from "./lead.js";

/**
 * The text of a file while the comments about all of it are being changed. It is held in two parts that are only
 * ever joined to, so a run of additions passes over the text once.
 */
export class CommentDraft {
  /** Up to the end of the opening run of comment lines. */
  #head = "";
  #rest = "";
  /** Whether a blank line comes before that run. */
  #startsBlank = false;
  /** Whether there is nothing but white space. */
  #isBlank = false;
  #wordings: Set<string> | undefined;

  /** The text is empty or ends in a line end. */
  constructor(text: string) {
    this.#divide(text);
  }

  get text(): string {
    return this.#head + this.#rest;
  }

  /** Adds comment lines unless the file holds them already, and says whether it did. */
  add(lines: readonly string[], where: V2dCommentPlace, eol: LineEnding): boolean {
    const place = placeNamed(where);
    if (lines.length === 0 || this.#holds(lines)) return false;
    for (const line of lines) this.#wordings?.add(wordingOf(line));
    const added = lines.join(eol) + eol;
    if (this.#isBlank || (place === "TOP" && this.#startsBlank)) {
      this.#divide(place === "FOOT" ? this.text + added : added + this.text);
    } else if (place === "TOP") this.#head = added + this.#head;
    else if (place === "HEAD" || this.#rest === "") this.#head += added;
    else this.#rest += added;
    return true;
  }

  #divide(text: string): void {
    const end = headEnd(text);
    this.#head = text.slice(0, end);
    this.#rest = text.slice(end);
    this.#startsBlank = end > 0 && !text.slice(0, lineEnd(text, 0)).includes("#");
    this.#isBlank = end === 0 && tokenStart(text, 0) === text.length;
  }

  #holds(lines: readonly string[]): boolean {
    const wordings = this.#wordings ?? new Set(findComments(this.text, "").map(wordingOf));
    this.#wordings = wordings;
    if (!lines.every((line) => wordings.has(wordingOf(line)))) return false;
    return lines.length === 1 || holdsComment(findComments(this.text, ""), lines);
  }
}
