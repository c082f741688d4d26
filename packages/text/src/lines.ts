export type LineEnding = "\n" | "\r\n" | "\r";

/** Line and column count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The lines of a text without their ends, whichever ends it uses. A last line end adds no empty line. */
export function splitLines(text: string): string[] {
  const lines = text.includes("\r") ? text.split(/\r\n|\r|\n/) : text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** The commonest line end in a text; LF if it has none. */
export function detectLineEnding(text: string): LineEnding {
  if (!text.includes("\r")) return "\n";
  const counts = { "\n": 0, "\r\n": 0, "\r": 0 };
  for (const [ending] of text.matchAll(/\r\n|\r|\n/g)) counts[ending as LineEnding]++;
  if (counts["\r"] > counts["\n"] && counts["\r"] > counts["\r\n"]) return "\r";
  return counts["\r\n"] > counts["\n"] ? "\r\n" : "\n";
}

const NEAR_LINES = 8;
/** How far a scan goes past the offset that called for it. */
const STRETCH = 1024;

/** Turns offsets in a text into lines and columns. The text is scanned only as far as it has been asked about. */
export class LineIndex {
  readonly #text: string;
  /** Where each of the first `#count` lines starts. They are all that start at or before `#scanned`. */
  #starts = new Int32Array(16);
  #count = 1;
  #scanned = 0;
  /** The index of the line last found. Readers ask in file order, so the next is mostly close after it. */
  #latest = 0;

  constructor(text: string) {
    this.#text = text;
  }

  positionAt(offset: number): Position {
    if (offset > this.#scanned) this.#scanTo(offset + STRETCH);
    const starts = this.#starts;
    let low = Math.max(this.#latest - NEAR_LINES, 0);
    let high = Math.min(this.#latest + NEAR_LINES, this.#count - 1);
    if (offset < (starts[low] as number)) low = 0;
    if (offset >= (starts[high] as number)) high = this.#count - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    this.#latest = low;
    return { line: low + 1, column: offset - (starts[low] as number) + 1 };
  }

  /** The offset at which a line starts; the text's length for a line past its end. */
  offsetOf(line: number): number {
    if (line > this.#count) this.#scanTo(this.#text.length);
    return (line <= this.#count ? this.#starts[line - 1] : undefined) ?? this.#text.length;
  }

  #scanTo(offset: number): void {
    const text = this.#text;
    const end = Math.min(offset, text.length);
    for (let index = this.#scanned; index < end; index++) {
      const code = text.charCodeAt(index);
      if (code !== 10 && (code !== 13 || text.charCodeAt(index + 1) === 10)) continue;
      if (this.#count === this.#starts.length) {
        const grown = new Int32Array(2 * this.#count);
        grown.set(this.#starts);
        this.#starts = grown;
      }
      this.#starts[this.#count++] = index + 1;
    }
    this.#scanned = end;
  }
}
