import { ParseError } from "@difx/text";
import { Rows } from "../rows.js";
import * as C from "../syntax/characters.js";
import type { Context } from "../syntax/context.js";
import { type Dropped, startsDropped } from "../syntax/dropped.js";
import type { Node } from "../syntax/tree.js";
import { commentLines } from "./wrap.js";

interface Range {
  readonly start: number;
  readonly end: number;
}

/** A splice is a range, and what becomes of it. */
const [START, END, CHANGE] = [0, 1, 2];
const [DELETE, STAR, COMMENT, COMMENT_AND_BREAK] = [0, 1, 2, 3];

/** Changes to one text, which must not overlap. They are made together, in one pass. */
export class Splices {
  readonly #splices = new Rows(3);
  readonly #excised = new Rows(2);

  constructor(
    readonly context: Context,
    readonly lineEnding: string,
  ) {}

  /** Makes comments of a range. Whatever shares its last line moves to a new line. */
  commentOut(range: Range): void {
    const start = C.blankLineStart(this.context.text, range.start) ?? range.start;
    const tail = this.#tailEnd(range.end);
    if (tail === undefined) this.#splices.add(start, range.end, COMMENT_AND_BREAK);
    else if (this.#needsOnlyStar(start, tail)) this.#splices.add(start, start, STAR);
    else this.#splices.add(start, tail, COMMENT);
  }

  /** Deletes a range, and its lines if nothing else is on them. */
  excise(range: Range): void {
    this.#excised.add(range.start, range.end);
  }

  /** Deletes something that is commented out already. */
  exciseDropped(dropped: Dropped<Node>): void {
    this.excise(this.#whole(dropped));
  }

  restore({ stars, end }: Dropped<Node>): void {
    const { text } = this.context;
    for (const star of stars) this.#splices.add(star, star + 1, DELETE);
    // Words that followed it in the comment must stay a comment.
    const next = C.skipBlanks(text, end);
    if (!C.atLineEnd(text, next) && text[next] !== "*") this.#splices.add(next, next, STAR);
  }

  /** Gives a second star to something that is commented out, so that no later edit restores it. */
  bury(dropped: Dropped<Node>): void {
    this.commentOut(this.#whole(dropped));
  }

  /** The changed text; `undefined` if there is nothing to change. It is called once. */
  apply(): string | undefined {
    const { text } = this.context;
    const splices = this.#splices;
    this.#deleteExcised();
    if (splices.length === 0) return undefined;
    const pieces: string[] = [];
    let offset = 0;
    for (const row of splices.orderBy(START)) {
      const [start, end] = [splices.at(row, START), splices.at(row, END)];
      pieces.push(text.slice(offset, start), this.#changed(start, end, splices.at(row, CHANGE)));
      offset = Math.max(offset, end);
    }
    pieces.push(text.slice(offset));
    return pieces.join("");
  }

  /** Whether a range is one line, in ASCII and with room for a star, as nearly every station line is. */
  #needsOnlyStar(start: number, end: number): boolean {
    return end - start < C.LONGEST_TOKEN && !/[^ -~\t]/.test(this.context.text.slice(start, end));
  }

  #changed(start: number, end: number, change: number): string {
    if (change === DELETE) return "";
    if (change === STAR) return "*";
    const { text, encoding } = this.context;
    const commented = text.slice(start, end).replace(/[^\r\n]+/g, (line, offset: number) => {
      const lines = line.trim() === "" ? [line] : commentLines(line, encoding);
      if (lines) return lines.join(this.lineEnding);
      const detail = `a value here is too long for a comment of ${C.LONGEST_TOKEN} bytes; drop it by excision`;
      throw new ParseError("COMMENT_TOO_LONG", this.context.locate(start + offset), detail);
    });
    return change === COMMENT_AND_BREAK ? commented + this.lineEnding : commented;
  }

  /** Neighbours on a line are joined first, so that a line that loses all its statements goes too. */
  #deleteExcised(): void {
    const excised = this.#excised;
    let run: Range | undefined;
    for (const row of excised.orderBy(START)) {
      const [start, end] = [excised.at(row, START), excised.at(row, END)];
      if (run && C.skipBlanks(this.context.text, run.end) >= start) {
        run = { start: run.start, end: Math.max(run.end, end) };
      } else {
        if (run) this.#delete(run);
        run = { start, end };
      }
    }
    if (run) this.#delete(run);
  }

  #delete({ start, end }: Range): void {
    const { text } = this.context;
    const [lineStart, tail] = [C.blankLineStart(text, start), this.#tailEnd(end)];
    if (lineStart === undefined || tail === undefined)
      this.#splices.add(start, C.skipBlanks(text, end), DELETE);
    else this.#splices.add(lineStart, tail + (text.startsWith("\r\n", tail) ? 2 : 1), DELETE);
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
