import { type Diagnostic, formatDiagnostic, type Location } from "@difx/text";

/** A diagnostic. One that is about a choice of the operator's, and not a file, has no place. */
export type Finding = Omit<Diagnostic, keyof Location> & Partial<Location>;

export function error(code: string, message: string): Finding {
  return { severity: "error", code, message };
}

export function warning(code: string, message: string): Finding {
  return { severity: "warning", code, message };
}

export function note(code: string, message: string): Finding {
  return { severity: "info", code, message };
}

export function isError({ severity }: Finding): boolean {
  return severity === "error";
}

/** `file:line:column: severity: message`, or without the place if there is none. */
export function formatFinding(finding: Finding): string {
  const { file, line, severity, message } = finding;
  return file && line ? formatDiagnostic({ ...finding, file, line }) : `${severity}: ${message}`;
}

/** The same for one fault in a file and in a copy of it whose lines have moved, or whose setup is renamed. */
export function faultKey({ code, message }: Finding): string {
  return `${code} ${message.replace(/\blines? \d+(?:(?:,| and) \d+)*|\bSETUP \w+/g, "")}`;
}

/** Points findings about a copy at the same faults in its original, which is the file that can be mended. */
export function traceBack(
  ofCopy: readonly Diagnostic[],
  ofOriginal: () => readonly Diagnostic[],
): Diagnostic[] {
  const originals = new Map<string, Diagnostic[]>();
  for (const each of ofCopy.length > 0 ? ofOriginal().toReversed() : []) {
    const same = originals.get(faultKey(each)) ?? [];
    same.push(each);
    originals.set(faultKey(each), same);
  }
  return ofCopy.map((each) => ({
    ...(originals.get(faultKey(each))?.pop() ?? each),
    severity: each.severity,
  }));
}

/** Names some of many things. */
export function some(names: readonly string[], most = 8): string {
  const more = names.length > most ? ` and ${names.length - most} more` : "";
  return names.slice(0, most).join(", ") + more;
}
