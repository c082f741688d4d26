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

/** Turns offsets in a text into lines and columns. The text is scanned on first use, so an unused one is free. */
export class LineIndex {
  readonly #text: string;
  #starts: Int32Array | undefined;
  /** The index of the line last found. Readers ask in file order, so the next is mostly close after it. */
  #latest = 0;

  constructor(text: string) {
    this.#text = text;
  }

  positionAt(offset: number): Position {
    const starts = this.#lineStarts();
    let low = Math.max(this.#latest - NEAR_LINES, 0);
    let high = Math.min(this.#latest + NEAR_LINES, starts.length - 1);
    if (offset < (starts[low] as number)) low = 0;
    if (offset >= (starts[high] as number)) high = starts.length - 1;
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
    return this.#lineStarts()[line - 1] ?? this.#text.length;
  }

  #lineStarts(): Int32Array {
    if (this.#starts) return this.#starts;
    const text = this.#text;
    let starts = new Int32Array(16);
    let count = 1;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code !== 10 && (code !== 13 || text.charCodeAt(index + 1) === 10)) continue;
      if (count === starts.length) {
        const grown = new Int32Array(2 * count);
        grown.set(starts);
        starts = grown;
      }
      starts[count++] = index + 1;
    }
    this.#starts = starts.subarray(0, count);
    return this.#starts;
  }
}
