import { isAbsolute } from "node:path";
import { type CheckPathsOptions, checkPaths } from "@difx/jobs";
import { formatDiagnostic, hasErrors, type Severity } from "@difx/text";
import { count, markFailed, printJson, say, shortPath, tell } from "../output.js";
import { printCoverage } from "../report/coverage.js";
import { type GlobalOptions, withSession } from "../session.js";

interface CheckFlags extends GlobalOptions, CheckPathsOptions {
  readonly allScans?: boolean;
}

export function check(typed: readonly string[], flags: CheckFlags): Promise<void> {
  return withSession(flags, async (session) => {
    const report = await checkPaths(session.host, typed.map(session.locate), flags);
    const asTyped = new Map(typed.map((path) => [session.locate(path), path]));
    const isFull = typed.every((path) => isAbsolute(path));
    const named = <Item extends { readonly file: string }>(item: Item): Item => ({
      ...item,
      file: asTyped.get(item.file) ?? (isFull ? item.file : shortPath(item.file)),
    });
    const diagnostics = report.diagnostics.map(named);
    const [coverage, fixes] = [report.coverage.map(named), report.fixes.map(named)];
    if (hasErrors(diagnostics)) markFailed();
    if (flags.json) return printJson({ diagnostics, coverage, fixes });

    for (const { file, changes } of fixes) say(`${file}: ${changes.join(", ")}`);
    for (const each of diagnostics) tell(formatDiagnostic(each));
    for (const table of coverage) printCoverage(table.file, table, flags.allScans ?? false);
    const number = (severity: Severity): string =>
      count(diagnostics.filter((each) => each.severity === severity).length, severity);
    say(`${count(report.checked.length, "file")} checked: ${number("error")}, ${number("warning")}`);
  });
}
