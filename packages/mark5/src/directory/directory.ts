import {
  type Diagnostic,
  DifxError,
  encodeText,
  ParseError,
  quote,
  type ReadOptions,
  readSource,
  type Source,
  type TextInput,
} from "@difx/text";
import { formatScanSelection, isSelected, parseScanSelection, type ScanSelection } from "../selection.js";
import { checkPlainness, checkScans, checkVsn } from "./check.js";
import { DIR_HEADER, readDir } from "./read-dir.js";
import { DIRLIST_TITLE, readDirlist } from "./read-dirlist.js";
import { type Listing, type Row, reporter, splitRows } from "./rows.js";
import type { DirectoryHeader, DirectoryScan } from "./types.js";

const TITLE = new RegExp(`^\\s*${DIRLIST_TITLE.replaceAll(" ", "\\s+")}\\s*$`, "i");
const MAX_BYTES = 32 * 1024 * 1024;

interface Reading extends Listing {
  readonly source: Source;
  readonly form: "dir" | "dirlist";
  readonly first: Row;
  readonly scans: readonly DirectoryScan[];
  readonly diagnostics: readonly Diagnostic[];
}

function whyNoDirectory({ text }: Source, first: Row): string {
  if (text.includes("\0"))
    return "the file is binary, as a .bindir is; mk5dir writes the .dir that is needed";
  if (first.text.trimStart().startsWith("{")) return "this is a Mark6 scan list, and not a module directory";
  return `expected "${DIRLIST_TITLE}" or a header like "NRAO+123 42 A" but found ${quote(first.text.trim())}`;
}

function read(source: Source): Reading {
  const { file } = source;
  const all = splitRows(source);
  const [first, ...rows] = all.filter(({ text }) => !/^\s*(#|$)/.test(text));
  if (!first)
    throw new ParseError("EMPTY", { file, line: 1 }, "the file is empty; generate the directory again");
  const form = TITLE.test(first.text) ? "dirlist" : "dir";
  if (form === "dir" && !DIR_HEADER.test(first.text))
    throw new ParseError("NOT_A_DIRECTORY", { file, line: first.line }, whyNoDirectory(source, first));

  const diagnostics: Diagnostic[] = [];
  const report = reporter(file, diagnostics);
  const listing = (form === "dir" ? readDir : readDirlist)(first, rows, report);
  const scans = listing.entries.flatMap(({ scan }) => scan ?? []);
  checkVsn(listing.header, file, first.line, report);
  checkPlainness(source, all, form, report);
  checkScans(scans, report);
  return { ...listing, source, form, first, scans, diagnostics: diagnostics.sort((a, b) => a.line - b.line) };
}

/** A module's .dir or .dirlist. Every line that is not changed keeps its bytes. */
export class ModuleDirectory {
  #reading: Reading;

  private constructor(source: Source) {
    this.#reading = read(source);
  }

  /**
   * Reads either form, by its first line. A damaged line is kept, and reported in `diagnostics`.
   * @throws `ParseError` with the code `EMPTY`, `NOT_A_DIRECTORY` or `TOO_LARGE`.
   */
  static parse(input: TextInput, options: ReadOptions = {}): ModuleDirectory {
    return new ModuleDirectory(readSource(input, { ...options, maxBytes: options.maxBytes ?? MAX_BYTES }));
  }

  get form(): "dir" | "dirlist" {
    return this.#reading.form;
  }

  get header(): DirectoryHeader {
    return this.#reading.header;
  }

  /** In file order. A damaged line is left out, but keeps its number. */
  get scans(): readonly DirectoryScan[] {
    return this.#reading.scans;
  }

  /** What is wrong with the file as it now stands, in line order. */
  get diagnostics(): readonly Diagnostic[] {
    return this.#reading.diagnostics;
  }

  /**
   * The numbers of the scans that a selection names, in rising order. A range of times or bytes names every scan
   * that it touches.
   * @throws `BAD_SELECTION`, or `NO_SUCH_SCAN` if it names none, or a number that the directory lacks.
   */
  select(selection: ScanSelection | string): number[] {
    const chosen = typeof selection === "string" ? parseScanSelection(selection) : selection;
    const text = formatScanSelection(chosen);
    const { entries, source } = this.#reading;
    if (chosen.kind === "numbers") for (const [, last] of chosen.ranges) this.#mustHave(last);
    const test = isSelected(chosen, entries.length);
    const numbers = entries.flatMap(({ scan }, index) => (test(index + 1, scan) ? index + 1 : []));
    if (numbers.length > 0) return numbers;
    throw new DifxError("NO_SUCH_SCAN", `${source.file} has no scan that matches ${quote(text)}`);
  }

  /**
   * Takes out exactly the lines of these scans, damaged or not, and corrects the count. The scans after them get
   * lower numbers.
   * @throws `NO_SUCH_SCAN`, and then nothing is changed.
   */
  removeScans(numbers: Iterable<number>): this {
    const chosen = new Set(numbers);
    for (const number of chosen) this.#mustHave(number);
    const { source, form, first, entries, header } = this.#reading;
    const count = entries.length - chosen.size;
    const recount = form === "dir" && count !== header.count;
    const [, before = "", digits = ""] = (recount && DIR_HEADER.exec(first.text)) || [];
    let text = source.text.slice(0, first.start) + before + (recount ? count : "");
    let kept = first.start + before.length + digits.length;
    for (const { row } of entries.filter((_, index) => chosen.has(index + 1))) {
      text += source.text.slice(kept, row.start);
      kept = row.end;
    }
    this.#reading = read({ ...source, text: text + source.text.slice(kept) });
    return this;
  }

  /** Makes a .dir's count agree with its lines. A .dirlist has no count. */
  correctCount(): this {
    return this.removeScans([]);
  }

  /** The text, without any byte-order mark. */
  toString(): string {
    return this.#reading.source.text;
  }

  /** The file, in the encoding that it came in. */
  toBytes(): Uint8Array {
    return encodeText(this.toString(), this.#reading.source);
  }

  #mustHave(number: number): void {
    const { entries, source } = this.#reading;
    if (Number.isInteger(number) && number >= 1 && number <= entries.length) return;
    throw new DifxError("NO_SUCH_SCAN", `${source.file} has no scan ${number}; it has ${entries.length}`);
  }
}
