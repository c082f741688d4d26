import { LineIndex, ParseError, type Source } from "@difx/text";

const LIMITS = { sections: 1_000_000, values: 4_000_000 };

/** Bounds what is built from one file: 64 MiB of `a=1` would otherwise take gigabytes. */
export class Budget {
  readonly #source: Source;
  #sections = 0;
  #values = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  addSection(offset: number): void {
    if (++this.#sections > LIMITS.sections) this.#refuse("sections", offset);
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
