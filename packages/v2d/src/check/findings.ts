import { type Diagnostic, LineIndex, type Location, type Severity, type Source, suggest } from "@difx/text";
import { clip } from "../quote.js";

/** What a finding is about. The README says what each code means. */
export type V2dDiagnosticCode =
  | "BAD_FILE_NAME"
  | "BYTE_ORDER_MARK"
  | "CARRIAGE_RETURN"
  | "LINE_TOO_LONG"
  | "NOT_ASCII"
  | "NOT_V2D"
  | "NO_LAST_NEWLINE"
  | "UTF_16"
  | "BAD_SECTION"
  | "GLUED_COMMENT"
  | "MISSING_KEY"
  | "MISSING_VALUE"
  | "STRAY_TOKEN"
  | "UNCLOSED_SECTION"
  | "UNKNOWN_SECTION"
  | "BAD_ANGLE"
  | "BAD_FORMAT"
  | "BAD_TIME"
  | "BAD_VALUE"
  | "BOOLEAN_TRAP"
  | "REPEATED_PARAMETER"
  | "UNKNOWN_PARAMETER"
  | "WRONG_TYPE"
  | "BAD_RESOLUTION"
  | "BAD_TIMING"
  | "CONFLICT"
  | "DUPLICATE_SECTION"
  | "MISSING_PARAMETER"
  | "NO_JOBS"
  | "UNDEFINED_NAME"
  | "UNUSED_SETUP"
  | "TOO_MANY";

export interface V2dDiagnostic extends Diagnostic {
  readonly code: V2dDiagnosticCode;
}

/** A message, or for one that is costly to word, a function that is called only if the finding is kept. */
export type Message = string | (() => string);

const MAX_PER_SEVERITY = 1000;
const MAX_CANDIDATES = 1000;

function byPlace(a: Location, b: Location): number {
  return a.line - b.line || (a.column ?? 0) - (b.column ?? 0);
}

/** `; did you mean X?`, or nothing. A search among very many names would cost more than it gives. */
export function didYouMean(word: string, known: ReadonlySet<string> | ReadonlyMap<string, unknown>): string {
  const near = known.size <= MAX_CANDIDATES && word.length <= 80 ? suggest(word, known.keys()) : undefined;
  return near === undefined ? "" : `; did you mean ${clip(near)}?`;
}

/** Collects the findings for one text. Each severity has its own limit, so warnings never crowd out an error. */
export class Findings {
  readonly #file: string;
  readonly #lines: LineIndex;
  readonly #kept: V2dDiagnostic[] = [];
  readonly #counts = { error: 0, warning: 0, info: 0 };

  constructor({ file, text }: Source) {
    this.#file = file;
    this.#lines = new LineIndex(text);
  }

  locate(offset: number): Location {
    const { line, column } = this.#lines.positionAt(offset);
    return { file: this.#file, line, column };
  }

  /** Without a place, the finding is about the file as a whole. */
  add(
    severity: Severity,
    code: V2dDiagnosticCode,
    at: Location | number | undefined,
    message: Message,
  ): void {
    if (++this.#counts[severity] > MAX_PER_SEVERITY) return;
    const place = typeof at === "number" ? this.locate(at) : (at ?? { file: this.#file, line: 1 });
    this.#kept.push({ ...place, severity, code, message: typeof message === "string" ? message : message() });
  }

  /** vex2difx stops here, even with `-f`. */
  error(code: V2dDiagnosticCode, at: Location | number | undefined, message: Message): void {
    this.add("error", code, at, message);
  }

  warn(code: V2dDiagnosticCode, at: Location | number | undefined, message: Message): void {
    this.add("warning", code, at, message);
  }

  /** A fault that stops vex2difx only under a condition; `undefined` where the condition is known to hold. */
  stopsIf(
    condition: string | undefined,
    code: V2dDiagnosticCode,
    at: Location | undefined,
    message: string,
  ): void {
    if (condition === undefined) this.error(code, at, message);
    else this.warn(code, at, `${message} (vex2difx stops if ${condition})`);
  }

  /** In file order. */
  list(): V2dDiagnostic[] {
    const list = this.#kept.toSorted(byPlace);
    const omitted = this.#counts.error + this.#counts.warning + this.#counts.info - list.length;
    if (omitted === 0) return list;
    const message = `${omitted} further findings are not shown`;
    return [
      ...list,
      { file: this.#file, line: list.at(-1)?.line ?? 1, severity: "info", code: "TOO_MANY", message },
    ];
  }
}

const NOWHERE: Location = { file: "", line: 1 };

/** Notes only whether anything was found, so no place is worked out and nothing is kept. */
export class Probe extends Findings {
  found = false;

  override locate(): Location {
    return NOWHERE;
  }

  override add(): void {
    this.found = true;
  }
}
