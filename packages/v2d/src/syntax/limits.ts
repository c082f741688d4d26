import { LineIndex, ParseError, type Source } from "@difx/text";
import { KEYWORDS, Scanner } from "./scan.js";

/** The typed form of an ANTENNA takes kilobytes, and only SOURCE sections come in great numbers. */
const LIMITS = { sections: 1_000_000, "sections other than SOURCE": 250_000, values: 4_000_000 };

/** Bounds what is built from one file: 64 MiB of `a=1` would otherwise take gigabytes. */
export class Budget {
  readonly #source: Source;
  #sections = 0;
  #others = 0;
  #values = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  addSection(offset: number, type: string): void {
    if (++this.#sections > LIMITS.sections) this.#refuse("sections", offset);
    if (type !== "SOURCE" && ++this.#others > LIMITS["sections other than SOURCE"])
      this.#refuse("sections other than SOURCE", offset);
  }

  addValue(offset: number, count = 1): void {
    this.#values += count;
    if (this.#values > LIMITS.values) this.#refuse("values", offset);
  }

  #refuse(what: keyof typeof LIMITS, offset: number): never {
    const at = { file: this.#source.file, ...new LineIndex(this.#source.text).positionAt(offset) };
    throw new ParseError("TOO_LARGE", at, `the file holds more than the limit of ${LIMITS[what]} ${what}`);
  }
}

/** How often a character occurs, counted up to one more than `most`. */
function countOf(text: string, character: string, most: number): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0 && count <= most; at = text.indexOf(character, at + 1))
    count++;
  return count;
}

/** About how many sections a text has, for a table that is to be made once at its full size. */
export function expectedSections(text: string): number {
  return countOf(text, "{", LIMITS.sections);
}

function mayBeOver(text: string): boolean {
  const [sections, values] = [LIMITS["sections other than SOURCE"], LIMITS.values];
  return (
    countOf(text, "{", sections) > sections ||
    countOf(text, "=", values) + countOf(text, ",", values) > values
  );
}

/**
 * The budget for reading a file. One that is plainly over it is refused here, by its tokens alone, before the
 * gigabyte that fits the limits has been built.
 */
export function budgetFor(source: Source): Budget {
  if (!mayBeOver(source.text)) return new Budget(source);
  const trial = new Budget(source);
  for (const scanner = new Scanner(source.text); scanner.token !== ""; scanner.advance()) {
    const { token, start } = scanner;
    if (token === "=" || token === ",") trial.addValue(start);
    else if (KEYWORDS.has(token)) trial.addSection(start, token);
  }
  return new Budget(source);
}
