import { type Encoding, LineIndex, type Location, type Source } from "@difx/text";
import { Findings } from "../findings.js";
import { isTooLong, LONGEST_TOKEN, lineEnd } from "./characters.js";

/** A text being read, the way from its offsets to places in the file, and what was found wrong in it. */
export class Context {
  /** Faults that make the meaning of the text uncertain. */
  readonly errors: Findings = new Findings();
  /** Text whose meaning is plain, but which vex2difx refuses. */
  readonly traps: Findings = new Findings();
  errorCount = 0;

  constructor(
    readonly text: string,
    readonly encoding: Encoding,
    readonly locate: (offset: number) => Location,
  ) {}

  static of({ text, encoding, file }: Source): Context {
    const lines = new LineIndex(text);
    return new Context(text, encoding, (offset) => {
      const { line, column } = lines.positionAt(offset);
      return { file, line, column };
    });
  }

  error(code: string, offset: number, message: string | (() => string)): void {
    this.errorCount++;
    this.errors.add("error", code, this.locate(offset), message);
  }

  trap(code: string, offset: number, message: string): void {
    this.traps.add("error", code, this.locate(offset), message);
  }

  wrongCase(offset: number, written: string, proper: string): void {
    this.trap(
      "WRONG_CASE",
      offset,
      `vex2difx does not know ${written}, as letter case counts; write ${proper}`,
    );
  }

  /** Passes over the comment that starts at `start`, and returns its end. */
  skipComment(start: number): number {
    const end = lineEnd(this.text, start);
    if (isTooLong(this.text, start, end, this.encoding)) {
      const message = `vex2difx stops at a comment of over ${LONGEST_TOKEN} bytes; split this one over two lines`;
      this.trap("COMMENT_TOO_LONG", start, message);
    }
    return end;
  }
}
