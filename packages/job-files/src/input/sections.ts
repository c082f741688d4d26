import { ParseError } from "@difx/text";
import { Fields } from "../key-value/fields.js";
import { foldKey } from "../key-value/line.js";
import type { ScannedFile } from "../key-value/scan.js";

export const SECTIONS = [
  "COMMON SETTINGS",
  "CONFIGURATIONS",
  "RULES",
  "FREQ TABLE",
  "TELESCOPE TABLE",
  "DATASTREAM TABLE",
  "BASELINE TABLE",
  "DATA TABLE",
  "NETWORK TABLE",
] as const;

export type SectionName = (typeof SECTIONS)[number];

/** The section that a line opens. Any other line that starts with `#` is a comment. */
export function sectionOf(line: string): SectionName | undefined {
  const heading = line.trim();
  if (!heading.startsWith("#")) return undefined;
  const title = foldKey(heading.slice(1).split("#", 1)[0] ?? "").replace(/ ?!$/, "");
  return SECTIONS.find((name) => name === title || heading.startsWith(`# ${name}`));
}

/** The sections of a .input. */
export class Sections {
  readonly #scanned: ScannedFile;
  readonly #found = new Map<SectionName, Fields>();

  constructor(scanned: ScannedFile) {
    this.#scanned = scanned;
    const { file, fields } = scanned;
    const headings = scanned.headings.flatMap((heading) => {
      const name = sectionOf(heading.text);
      return name ? [{ ...heading, name }] : [];
    });
    headings.forEach(({ name, line, position }, index) => {
      const earlier = this.#found.get(name);
      if (earlier) {
        const detail = `a second ${name} section; the first is at line ${earlier.line}`;
        throw new ParseError("REPEATED_SECTION", { file, line }, detail);
      }
      const list = fields.slice(position, headings[index + 1]?.position);
      this.#found.set(name, new Fields(scanned, list, `the ${name} section`, line));
    });
    if (!this.#found.has("COMMON SETTINGS")) {
      const detail = 'this is not a .input file: it has no "# COMMON SETTINGS" section';
      throw new ParseError("MISSING_SECTION", { file, line: 1 }, detail);
    }
  }

  find(name: SectionName): Fields | undefined {
    return this.#found.get(name);
  }

  need(name: SectionName): Fields {
    const section = this.#found.get(name);
    if (section) return section;
    const at = { file: this.#scanned.file, line: this.#scanned.lastLine };
    if (SECTIONS.slice(SECTIONS.indexOf(name)).some((later) => this.#found.has(later))) {
      throw new ParseError("MISSING_SECTION", at, `the file has no "# ${name}" section`);
    }
    throw new ParseError(
      "TRUNCATED",
      at,
      `the file ends before its "# ${name}" section; it may be cut short`,
    );
  }
}
