import { type Key, NameTable } from "../name-table.js";
import { effectiveName } from "../parameters/table.js";
import { title } from "../quote.js";
import { expectedSections } from "../syntax/limits.js";
import { KEYWORDS, tokenEnd } from "../syntax/scan.js";
import { Triples } from "../triples.js";
import { readMjd } from "../values/time.js";
import type { Header } from "../view/headers.js";
import type { Findings } from "./findings.js";

const TYPES = [...KEYWORDS];
/** What is kept of a section: its offset, its place in `TYPES`, and the offset of its name. */
const [AT, TYPE, NAME_AT] = [0, 1, 2];
const NAMELESS = -1;

/** What two sections must share for the second to repeat the first. */
function identityOf(type: string, name: string): Key {
  if (type === "EOP") return [type, String(readMjd(name, () => undefined) ?? name)];
  return [type, type === "OUTPUTBAND" ? "" : effectiveName(type, name)];
}

/** Reports each section that repeats an earlier one. It keeps only numbers, as there may be a million. */
export class Repeats {
  readonly #findings: Findings;
  /** The first section of each identity. */
  readonly #firsts = new Triples();
  readonly #places: NameTable;

  constructor(text: string, findings: Findings) {
    this.#findings = findings;
    this.#places = new NameTable((place) => {
      const nameAt = this.#firsts.at(place, NAME_AT);
      const name = nameAt === NAMELESS ? "" : text.slice(nameAt, tokenEnd(text, nameAt));
      return identityOf(TYPES[this.#firsts.at(place, TYPE)] as string, name);
    }, expectedSections(text));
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
    this.#firsts.add(at, TYPES.indexOf(type), name === "" ? NAMELESS : nameAt);
    if (fallback !== undefined) {
      const message = `vex2difx takes ${title(header)} for a repeat of ANTENNA DEFAULT on line ${this.#lineOf(fallback)}; put DEFAULT last`;
      this.#findings.error("DUPLICATE_SECTION", at, message);
    }
  }

  #lineOf(place: number): number {
    return this.#findings.locate(this.#firsts.at(place, AT)).line;
  }
}
