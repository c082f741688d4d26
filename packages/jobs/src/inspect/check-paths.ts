import { HostError, type HostFiles } from "@difx/host/core";
import { type FileKind, isBinary, kindOf } from "@difx/job-files/kinds";
import { formatDiagnostic, MAX_FILE_BYTES, type Severity } from "@difx/text";
import type { CheckPassOptions } from "../passes/check/check-pass.js";
import type { Coverage } from "../passes/check/coverage.js";
import type { PassDiagnostic } from "../passes/check/findings.js";
import { checkFile, filesOfPass } from "./files.js";
import { type FileFix, fixFile } from "./fix.js";

export interface CheckPathsOptions extends CheckPassOptions {
  /** First mend how each file is stored: its line ends, encoding and last newline. */
  readonly fix?: boolean | undefined;
  /** What the files are, if neither name nor content tells. It does not hold for those in a directory. */
  readonly kind?: FileKind | undefined;
}

export interface PathsCheck {
  readonly diagnostics: readonly PassDiagnostic[];
  /** For each .v2d, which data exist. */
  readonly coverage: readonly (Coverage & { readonly file: string })[];
  readonly fixes: readonly FileFix[];
  readonly checked: readonly string[];
}

/** What has been found so far. Files are named by their paths on the host. */
class Report {
  readonly diagnostics: PassDiagnostic[] = [];
  readonly coverage: (Coverage & { readonly file: string })[] = [];
  readonly fixes: FileFix[] = [];
  readonly checked = new Set<string>();
  /** What is of no kind that can be checked, and why. */
  readonly passedOver = new Map<string, string>();

  aboutFile(file: string, severity: Severity, code: string, message: string): void {
    this.diagnostics.push({ file, line: 1, severity, code, message });
  }
}

async function checkOne(
  host: HostFiles,
  file: string,
  options: CheckPathsOptions,
  report: Report,
): Promise<void> {
  const read = (): Promise<Uint8Array> => host.readFile(file, { maxBytes: MAX_FILE_BYTES });
  let bytes = await read();
  const kind = options.kind ?? kindOf(file, bytes);
  if (!kind) {
    report.passedOver.set(
      file,
      isBinary(bytes) ? "this is no text file" : "this is no kind of file that is known; --kind names one",
    );
    return;
  }
  report.checked.add(file);
  const fixes = options.fix ? await fixFile(host, file, bytes, kind) : [];
  for (const fix of fixes) {
    if (fix.failure) report.aboutFile(fix.file, "error", "NOT_FIXED", `it cannot be mended: ${fix.failure}`);
    else report.fixes.push(fix);
  }
  if (fixes.length > 0) bytes = await read();
  const { diagnostics, coverage } = await checkFile(host, file, bytes, kind, options);
  for (const each of diagnostics) report.diagnostics.push(each);
  if (coverage) report.coverage.push({ file, ...coverage });
}

async function checkPath(
  host: HostFiles,
  path: string,
  options: CheckPathsOptions,
  report: Report,
): Promise<void> {
  try {
    if ((await host.stat(path))?.kind !== "directory") {
      if (!report.checked.has(path)) await checkOne(host, path, options, report);
      return;
    }
    const files = await filesOfPass(host, path);
    if (files.length === 0) report.passedOver.set(path, "this directory holds no .v2d, schedule or job");
    const { kind: _, ...byName } = options;
    for (const file of files) await checkPath(host, file, byName, report);
  } catch (error) {
    if (!(error instanceof HostError) || error.code === "CLOSED") throw error;
    report.checked.add(path);
    report.aboutFile(path, "error", error.code, error.message.replace(`${path}: `, ""));
  }
}

/**
 * Checks files of any kind that a pass holds, and the files in use in directories. A path may hold wildcards. One file
 * that cannot be read is a finding, and does not keep the others from being checked.
 */
export async function checkPaths(
  host: HostFiles,
  patterns: readonly string[],
  options: CheckPathsOptions = {},
): Promise<PathsCheck> {
  const report = new Report();
  for (const pattern of patterns) {
    const matches = await host.glob(pattern);
    for (const path of matches.length > 0 ? matches : [pattern]) await checkPath(host, path, options, report);
  }
  // A shell's `*` brings a pass's logs and output along; they are no mistake.
  const severity = report.checked.size > 0 ? "info" : "error";
  for (const [path, why] of report.passedOver) report.aboutFile(path, severity, "NOT_CHECKED", why);
  const { diagnostics, coverage, fixes, checked } = report;
  // Several .v2d files may share a schedule, and it may have been named itself too.
  const distinct = new Map(diagnostics.map((each) => [formatDiagnostic(each), each]));
  return { diagnostics: [...distinct.values()], coverage, fixes, checked: [...checked] };
}
