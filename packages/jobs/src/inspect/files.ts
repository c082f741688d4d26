import type { HostFiles } from "@difx/host/core";
import { checkJobFile, parseFlags, parseJobList } from "@difx/job-files";
import { type FileKind, kindByName } from "@difx/job-files/kinds";
import { compareNames, decodeText, ParseError, splitLines } from "@difx/text";
import { checkVex } from "@difx/vex";
import { basename, dirname, resolve } from "pathe";
import { type CheckPassOptions, checkPass } from "../passes/check/check-pass.js";
import type { Coverage } from "../passes/check/coverage.js";
import { checkFileList } from "../passes/check/file-list.js";
import type { PassDiagnostic } from "../passes/check/findings.js";

export interface FileCheck {
  readonly diagnostics: readonly PassDiagnostic[];
  readonly coverage?: Coverage | undefined;
}

async function checkJobList(host: HostFiles, file: string, bytes: Uint8Array): Promise<PassDiagnostic[]> {
  const { jobs } = parseJobList(bytes, { file });
  const { text, encoding, bom } = decodeText(bytes);
  const diagnostics: PassDiagnostic[] = [];
  const warn = (line: number, code: string, message: string): void => {
    diagnostics.push({ file, line, severity: "warning", code, message });
  };
  if (bom || encoding.startsWith("utf-16"))
    warn(1, "ENCODING", "DiFX's own tools misread this; save it as UTF-8 with no byte-order mark");
  const lines = new Map(splitLines(text).map((line, index) => [line.trim().split(/[\s#]/, 1)[0], index + 1]));
  const beside = new Set((await host.readDirectory(dirname(file))).map(({ path }) => path));
  const seen = new Set<string>();
  for (const { name } of jobs) {
    const [input, line] = [resolve(dirname(file), `${name}.input`), lines.get(name) ?? 1];
    if (seen.has(name)) warn(line, "REPEATED_JOB", `${name} is listed more than once`);
    else if (!beside.has(input) && (dirname(input) === dirname(file) || !(await host.stat(input)))) {
      warn(line, "NO_SUCH_JOB", `${name}.input does not exist; run vex2difx again, or remove the line`);
    }
    seen.add(name);
  }
  return diagnostics;
}

/** A .v2d is often looked at away from its pass, so a schedule or file lists that are not there are no fault of it. */
async function checkV2dFile(host: HostFiles, file: string, options: CheckPassOptions): Promise<FileCheck> {
  const { diagnostics, coverage } = await checkPass(host, file, options);
  const lacksLists = diagnostics.some(({ code }) => code === "BAD_FILE_LIST");
  const excused = lacksLists ? ["VEX_NOT_FOUND", "NO_JOBS"] : ["VEX_NOT_FOUND"];
  return {
    diagnostics: diagnostics.map((each) =>
      excused.includes(each.code) ? { ...each, severity: "warning" } : each,
    ),
    coverage: coverage.scans.length > 0 ? coverage : undefined,
  };
}

export async function checkFile(
  host: HostFiles,
  file: string,
  bytes: Uint8Array,
  kind: FileKind,
  options: CheckPassOptions,
): Promise<FileCheck> {
  try {
    switch (kind) {
      case "v2d":
        return await checkV2dFile(host, file, options);
      case "vex":
        return { diagnostics: checkVex(bytes, { file }) };
      case "filelist":
        return { diagnostics: checkFileList(bytes, { file }) };
      case "joblist":
        return { diagnostics: await checkJobList(host, file, bytes) };
      case "flag":
        parseFlags(bytes, { file });
        return { diagnostics: [] };
      default:
        return { diagnostics: checkJobFile(bytes, kind, { file }) };
    }
  } catch (error) {
    if (error instanceof ParseError) return { diagnostics: [error.toDiagnostic()] };
    throw error;
  }
}

/**
 * The files of a pass directory that are in use. Schedules and file lists are reached through the .v2d, if there
 * is one, and earlier copies and the .v2d of a rebuilt job are passed over.
 */
export async function filesOfPass(host: HostFiles, directory: string): Promise<string[]> {
  const entries = (await host.readDirectory(directory)).filter(({ kind }) => kind === "file");
  const paths = entries.map(({ path }) => path).filter((path) => !/^\.|\.\d+$/.test(basename(path)));
  const inputs = paths.filter((path) => path.endsWith(".input"));
  const ofJobs = new Set(inputs.map((path) => basename(path, ".input").replaceAll("_", "-")));
  const v2ds = paths.filter((path) => /\.v2d$/i.test(path));
  const whole = v2ds.filter(
    (path) => !ofJobs.has(/^(.*-\d+)(\.rebuild)?\.v2d$/.exec(basename(path))?.[1] ?? ""),
  );
  const others = paths.filter((path) => {
    const kind = kindByName(path) ?? (/\.vex\.(obs|difx)$/i.test(path) ? "vex" : undefined);
    return (
      kind !== undefined && kind !== "v2d" && (v2ds.length === 0 || (kind !== "vex" && kind !== "filelist"))
    );
  });
  return [...(whole.length > 0 ? whole : v2ds), ...others.sort(compareNames)];
}
