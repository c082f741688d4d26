import { type Diagnostic, type Location, printable, type Severity, suggest } from "@difx/text";

const MOST_PER_CODE = 100;
const MOST_NAMES_SEARCHED = 5000;
const LONGEST_SHOWN = 60;

/** Collects diagnostics, listing the first hundred of each kind so that no file can flood a terminal. */
export class Findings {
  readonly #listed: Diagnostic[] = [];
  readonly #counts = new Map<string, number>();

  /** Pass `message` as a function if it is costly to make: it is then made only when listed. */
  add(severity: Severity, code: string, at: Location, message: string | (() => string)): void {
    const kind = `${severity} ${code}`;
    const count = (this.#counts.get(kind) ?? 0) + 1;
    this.#counts.set(kind, count);
    if (count <= MOST_PER_CODE) {
      this.#listed.push({
        ...at,
        severity,
        code,
        message: typeof message === "string" ? message : message(),
      });
    } else if (count === MOST_PER_CODE + 1) {
      const note = `further findings of the kind ${code} start here; only ${MOST_PER_CODE} are listed`;
      this.#listed.push({ ...at, severity: "info", code: "MORE_NOT_LISTED", message: note });
    }
  }

  list(): Diagnostic[] {
    return inFileOrder(this.#listed);
  }
}

export function inFileOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.toSorted((a, b) => a.line - b.line || (a.column ?? 0) - (b.column ?? 0));
}

/** Text from a file, made short and safe for a message. */
export function shown(text: string): string {
  const short = text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
  // Text pasted from mail or a web page brings these, and they would look like plain blanks or nothing.
  return printable(short)
    .replaceAll("\u00a0", "<no-break space>")
    .replace(/[\u200b\ufeff]/g, "<zero-width space>");
}

/** `; did you mean X?` if one of the known names is close, and otherwise `; ` and the advice. */
export function hint(name: string, known: readonly string[], advice: string): string {
  const near = name.length > LONGEST_SHOWN ? undefined : suggest(name, known.slice(0, MOST_NAMES_SEARCHED));
  return near === undefined ? `; ${advice}` : `; did you mean ${shown(near)}?`;
}
