import { type Diagnostic, type Location, type Severity, suggest } from "@difx/text";

/** A finding about a pass. An error is something at which vex2difx stops, or makes no job. */
export interface PassDiagnostic extends Diagnostic {
  /** In upper case, where the finding is about one station. */
  readonly station?: string | undefined;
}

const MOST_PER_KIND = 100;
const MOST_NAMES_SEARCHED = 2000;
const LONGEST_SHOWN = 200;

/** Collects findings, listing the first hundred of each kind so that no file can flood a terminal. */
export class Findings {
  readonly listed: PassDiagnostic[] = [];
  readonly #counts = new Map<string, number>();

  /** Pass `message` as a function if it is costly to make: it is then made only when listed. */
  add(
    severity: Severity,
    code: string,
    at: Location,
    message: string | (() => string),
    station?: string | undefined,
  ): void {
    const kind = `${severity} ${code}`;
    const count = (this.#counts.get(kind) ?? 0) + 1;
    this.#counts.set(kind, count);
    const { file, line, column } = at;
    const place = column === undefined ? { file, line } : { file, line, column };
    if (count <= MOST_PER_KIND) {
      const text = typeof message === "string" ? message : message();
      this.listed.push({ ...place, severity, code, message: text, ...(station && { station }) });
    } else if (count === MOST_PER_KIND + 1) {
      const note = `further findings of the kind ${code} start here; only ${MOST_PER_KIND} are listed`;
      this.listed.push({ ...place, severity: "info", code: "MORE_NOT_LISTED", message: note });
    }
  }

  warn(code: string, at: Location, message: string | (() => string), station?: string | undefined): void {
    this.add("warning", code, at, message, station);
  }
}

/** Text from a file, cut to a length that suits a message. */
export function shown(text: string): string {
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
}

/** `; did you mean X?` if one of the known names is close, and otherwise `; ` and the advice. */
export function hint(name: string, known: ReadonlySet<string>, advice: string): string {
  const near = known.size > MOST_NAMES_SEARCHED || name.length > 80 ? undefined : suggest(name, known);
  return near === undefined ? `; ${advice}` : `; did you mean ${shown(near)}?`;
}
