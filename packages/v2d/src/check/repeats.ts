import { type Key, NameTable } from "../name-table.js";
import { effectiveName } from "../parameters/table.js";
import { title } from "../quote.js";
import { KEYWORDS } from "../syntax/scan.js";
import { readMjd } from "../values/time.js";
import type { Header } from "../view/headers.js";
import type { Findings } from "./findings.js";

const TYPES = [...KEYWORDS];

/** What two sections must share for the second to repeat the first. */
function identityOf(type: string, name: string): Key {
  if (type === "EOP") return [type, String(readMjd(name, () => undefined) ?? name)];
  return [type, type === "OUTPUTBAND" ? "" : effectiveName(type, name)];
}

/** Reports each section that repeats an earlier one. It keeps only numbers, as there may be a million. */
export class Repeats {
  readonly #findings: Findings;
  /** Four numbers for the first section of each identity: its offset, its type, and its name's offset and length. */
  readonly #firsts: number[] = [];
  readonly #places: NameTable;

  constructor(text: string, findings: Findings) {
    this.#findings = findings;
    this.#places = new NameTable((place) => {
      const [type = 0, nameAt = 0, length = 0] = this.#firsts.slice(place + 1, place + 4);
      return identityOf(TYPES[type] as string, text.slice(nameAt, nameAt + length));
    });
  }

  check(header: Header): void {
    const { type, name, at, nameAt } = header;
    if (type === "RULE") return;
    const fallback = type === "ANTENNA" ? this.#places.get([type, "DEFAULT"]) : undefined;
    const first = this.#places.claim(identityOf(type, name), this.#firsts.length);
    if (first !== undefined) {
      const tolerated = type === "SETUP" || type === "ZOOM" || type === "EOP";
      const advice = tolerated && type !== "EOP" ? "only that one is used" : "keep one";
      const message = (): string =>
        `${title(header)} repeats the ${type} on line ${this.#lineOf(first)}; ${advice}`;
      this.#findings.add(tolerated ? "warning" : "error", "DUPLICATE_SECTION", at, message);
      return;
    }
    this.#firsts.push(at, TYPES.indexOf(type), nameAt, name.length);
    if (fallback !== undefined) {
      const message = `vex2difx takes ${title(header)} for a repeat of ANTENNA DEFAULT on line ${this.#lineOf(fallback)}; put DEFAULT last`;
      this.#findings.error("DUPLICATE_SECTION", at, message);
    }
  }

  #lineOf(place: number): number {
    return this.#findings.locate(this.#firsts[place] as number).line;
  }
}
