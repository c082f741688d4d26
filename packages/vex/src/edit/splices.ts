import { ParseError } from "@difx/text";
import * as C from "../syntax/characters.js";
import type { Context } from "../syntax/context.js";
import { type Dropped, startsDropped } from "../syntax/dropped.js";
import type { Node } from "../syntax/tree.js";
import { commentLines } from "./wrap.js";

interface Range {
  readonly start: number;
  readonly end: number;
}

/** Changes to one text, which must not overlap. They are made together, in one pass. */
export class Splices {
  readonly #splices: (Range & { readonly text: string })[] = [];
  readonly #excised: Range[] = [];

  constructor(
    readonly context: Context,
    readonly lineEnding: string,
  ) {}

  /** Makes comments of a range. Whatever shares its last line moves to a new line. */
  commentOut(range: Range): void {
    const { text, encoding } = this.context;
    const start = C.blankLineStart(text, range.start) ?? range.start;
    const tail = this.#tailEnd(range.end);
    const end = tail ?? range.end;
    const commented = text.slice(start, end).replace(/[^\r\n]+/g, (line, offset: number) => {
      const lines = line.trim() === "" ? [line] : commentLines(line, encoding);
      if (lines) return lines.join(this.lineEnding);
      const detail = `a value here is too long for a comment of ${C.LONGEST_TOKEN} bytes; drop it by excision`;
      throw new ParseError("COMMENT_TOO_LONG", this.context.locate(start + offset), detail);
    });
    this.#splices.push({ start, end, text: tail === undefined ? commented + this.lineEnding : commented });
  }

  /** Deletes a range, and its lines if nothing else is on them. */
  excise(range: Range): void {
    this.#excised.push(range);
  }

  /** Deletes something that is commented out already. */
  exciseDropped(dropped: Dropped<Node>): void {
    this.excise(this.#whole(dropped));
  }

  restore({ stars, end }: Dropped<Node>): void {
    const { text } = this.context;
    for (const star of stars) this.#splices.push({ start: star, end: star + 1, text: "" });
    // Words that followed it in the comment must stay a comment.
    const next = C.skipBlanks(text, end);
    if (!C.atLineEnd(text, next) && text[next] !== "*")
      this.#splices.push({ start: next, end: next, text: "*" });
  }

  /** Gives a second star to something that is commented out, so that no later edit restores it. */
  bury(dropped: Dropped<Node>): void {
    this.commentOut(this.#whole(dropped));
  }

  /** The changed text; `undefined` if there is nothing to change. */
  apply(): string | undefined {
    const { text } = this.context;
    const splices = [...this.#splices, ...this.#excisions().map((range) => ({ ...range, text: "" }))];
    if (splices.length === 0) return undefined;
    const pieces: string[] = [];
    let offset = 0;
    for (const splice of splices.sort((a, b) => a.start - b.start)) {
      pieces.push(text.slice(offset, splice.start), splice.text);
      offset = Math.max(offset, splice.end);
    }
    pieces.push(text.slice(offset));
    return pieces.join("");
  }

  /** Neighbours on a line are joined first, so that a line that loses all its statements goes too. */
  #excisions(): Range[] {
    const { text } = this.context;
    const joined: Range[] = [];
    for (const { start, end } of this.#excised.sort((a, b) => a.start - b.start)) {
      const last = joined.at(-1);
      if (!last || C.skipBlanks(text, last.end) < start) joined.push({ start, end });
      else joined[joined.length - 1] = { start: last.start, end: Math.max(last.end, end) };
    }
    return joined.map(({ start, end }) => {
      const [lineStart, tail] = [C.blankLineStart(text, start), this.#tailEnd(end)];
      if (lineStart === undefined || tail === undefined) return { start, end: C.skipBlanks(text, end) };
      return { start: lineStart, end: tail + (text.startsWith("\r\n", tail) ? 2 : 1) };
    });
  }

  #whole({ start, end }: Dropped<Node>): Range {
    return { start, end: C.lineEnd(this.context.text, end) };
  }

  /** The end of the line, if only blanks and a remark follow `offset` on it. A dropped neighbour is no remark. */
  #tailEnd(offset: number): number | undefined {
    const { text } = this.context;
    const next = C.skipBlanks(text, offset);
    if (C.atLineEnd(text, next)) return next;
    if (text[next] !== "*") return undefined;
    const end = C.lineEnd(text, next);
    return startsDropped(text.slice(next, end)) ? undefined : end;
  }
}
