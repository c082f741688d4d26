import type { Diagnostic, Severity } from "@difx/text";

/** One habit of an editor can spoil every line of a file; this many show the pattern. */
const MAX_PER_CODE = 20;

/** The diagnostics of one file. */
export class Findings {
  readonly list: Diagnostic[] = [];
  readonly #counts = new Map<string, number>();

  constructor(readonly file: string) {}

  add(severity: Severity, code: string, line: number, message: string): void {
    const kind = `${severity} ${code}`;
    const count = (this.#counts.get(kind) ?? 0) + 1;
    this.#counts.set(kind, count);
    if (count > MAX_PER_CODE) return;
    const last = count === MAX_PER_CODE ? " (any more like this are not listed)" : "";
    this.list.push({ file: this.file, line, severity, code, message: message + last });
  }

  error(code: string, line: number, message: string): void {
    this.add("error", code, line, message);
  }

  warning(code: string, line: number, message: string): void {
    this.add("warning", code, line, message);
  }
}
