import { type Diagnostic, formatLocation, type Location } from "./diagnostic.js";

/** The base of the errors that the `@difx` packages throw on purpose. Switch on `code`. */
export class DifxError<Code extends string = string> extends Error {
  override readonly name: string = "DifxError";

  constructor(
    readonly code: Code,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A fault at a place in a file. The message reads `file:line:column: detail`. */
export class ParseError<Code extends string = string> extends DifxError<Code> {
  override readonly name: string = "ParseError";

  constructor(
    code: Code,
    readonly at: Location,
    readonly detail: string,
  ) {
    super(code, `${formatLocation(at)}: ${detail}`);
  }

  toDiagnostic(): Diagnostic {
    return { ...this.at, severity: "error", code: this.code, message: this.detail };
  }
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
