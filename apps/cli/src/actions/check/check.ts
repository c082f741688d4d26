import { isAbsolute } from "node:path";
import { type Host, HostError } from "@difx/host";
import type { Coverage, PassDiagnostic } from "@difx/jobs";
import { formatDiagnostic, hasErrors, MAX_FILE_BYTES, type Severity } from "@difx/text";
import { count, markFailed, printJson, say, shortPath, tell } from "../../output.js";
import { printCoverage } from "../../report/coverage.js";
import { type GlobalOptions, type Session, withSession } from "../../session.js";
import { type FileKind, isBinary, kindOf } from "../file-kind.js";
import { checkFile, filesOfPass } from "./files.js";
import { type Fix, fixFile } from "./fix.js";

interface CheckFlags extends GlobalOptions {
  readonly fix?: boolean;
  readonly kind?: FileKind;
  readonly assumeData?: boolean;
  readonly allScans?: boolean;
}

/** What has been found so far. Files are named by their paths on the host. */
class Report {
  readonly diagnostics: PassDiagnostic[] = [];
  readonly coverage: (Coverage & { readonly file: string })[] = [];
  readonly fixes: Fix[] = [];
  readonly checked = new Set<string>();
  /** What is of no kind that can be checked, and why. */
  readonly passedOver = new Map<string, string>();

  aboutFile(file: string, severity: Severity, code: string, message: string): void {
    this.diagnostics.push({ file, line: 1, severity, code, message });
  }
}

async function checkOne(host: Host, file: string, flags: CheckFlags, report: Report): Promise<void> {
  const read = (): Promise<Uint8Array> => host.readFile(file, { maxBytes: MAX_FILE_BYTES });
  let bytes = await read();
  const kind = flags.kind ?? kindOf(file, bytes);
  if (!kind) {
    report.passedOver.set(
      file,
      isBinary(bytes) ? "this is no text file" : "this is no kind of file that is known; --kind names one",
    );
    return;
  }
  report.checked.add(file);
  const fixes = flags.fix ? await fixFile(host, file, bytes, kind) : [];
  for (const fix of fixes) {
    if (fix.failure) report.aboutFile(fix.file, "error", "NOT_FIXED", `it cannot be mended: ${fix.failure}`);
    else report.fixes.push(fix);
  }
  if (fixes.length > 0) bytes = await read();
  const { diagnostics, coverage } = await checkFile(host, file, bytes, kind, flags);
  for (const each of diagnostics) report.diagnostics.push(each);
  if (coverage) report.coverage.push({ file, ...coverage });
}

async function checkPath(host: Host, path: string, flags: CheckFlags, report: Report): Promise<void> {
  try {
    if ((await host.stat(path))?.kind !== "directory") {
      if (!report.checked.has(path)) await checkOne(host, path, flags, report);
      return;
    }
    const files = await filesOfPass(host, path);
    if (files.length === 0) report.passedOver.set(path, "this directory holds no .v2d, schedule or job");
    const { kind: _, ...byName } = flags;
    for (const file of files) await checkPath(host, file, byName, report);
  } catch (error) {
    // One file that cannot be read does not keep the others from being checked.
    if (!(error instanceof HostError) || error.code === "CLOSED") throw error;
    report.checked.add(path);
    report.aboutFile(path, "error", error.code, error.message.replace(`${path}: `, ""));
  }
}

async function checkAll(
  { host, locate }: Session,
  typed: readonly string[],
  flags: CheckFlags,
): Promise<Report> {
  const report = new Report();
  for (const pattern of typed.map(locate)) {
    const matches = await host.glob(pattern);
    for (const path of matches.length > 0 ? matches : [pattern]) await checkPath(host, path, flags, report);
  }
  // A shell's `*` brings a pass's logs and output along; they are no mistake.
  const severity = report.checked.size > 0 ? "info" : "error";
  for (const [path, why] of report.passedOver) report.aboutFile(path, severity, "NOT_CHECKED", why);
  return report;
}

export function check(typed: readonly string[], flags: CheckFlags): Promise<void> {
  return withSession(flags, async (session) => {
    const report = await checkAll(session, typed, flags);
    const asTyped = new Map(typed.map((path) => [session.locate(path), path]));
    const isFull = typed.every((path) => isAbsolute(path));
    const named = <Item extends { readonly file: string }>(item: Item): Item => ({
      ...item,
      file: asTyped.get(item.file) ?? (isFull ? item.file : shortPath(item.file)),
    });
    // Several .v2d files may share a schedule, and it may have been named itself too.
    const distinct = new Map(report.diagnostics.map(named).map((each) => [formatDiagnostic(each), each]));
    const diagnostics = [...distinct.values()];
    const [coverage, fixes] = [report.coverage.map(named), report.fixes.map(named)];
    if (hasErrors(diagnostics)) markFailed();
    if (flags.json) return printJson({ diagnostics, coverage, fixes });

    for (const { file, changes } of fixes) say(`${file}: ${changes.join(", ")}`);
    for (const line of distinct.keys()) tell(line);
    for (const table of coverage) printCoverage(table.file, table, flags.allScans ?? false);
    const number = (severity: Severity): string =>
      count(diagnostics.filter((each) => each.severity === severity).length, severity);
    say(`${count(report.checked.size, "file")} checked: ${number("error")}, ${number("warning")}`);
  });
}
