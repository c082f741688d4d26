import { mkdtemp, rm, symlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type FileListEntry, formatFileList } from "@difx/job-files";
import { HostError } from "../core/errors.js";
import type { HostFiles } from "../core/files.js";
import type { FileListOptions, FileListResult, OutputLine } from "../core/host.js";
import { quoteOutput } from "../core/quote-output.js";
import type { Installation } from "./installation.js";
import { findProgram, notInstalled, runProgram } from "./programs.js";

type Runner = (args: readonly string[]) => Promise<readonly OutputLine[]>;

const TIMES = / (\d{5}\.\d+) +(\d{5}\.\d+)\s*$/;

function programFor(format: string): string {
  if (/^(INTERLACED)?VDIF/i.test(format)) return "vsum";
  if (/^MARK5B/i.test(format)) return "m5bsum";
  if (/^(MKIV|VLBA)\w*(-\d+){3}$/i.test(format)) return "directory2filelist";
  const known = "VDIF, Mark5B, or a full name such as MKIV1_4-128-2-1 or VLBA1_2-256-8-2";
  throw new HostError("BAD_REQUEST", `cannot list recordings of the format "${format}"; give ${known}`);
}

async function summarise(
  run: Runner,
  file: string,
  options: FileListOptions,
): Promise<readonly OutputLine[]> {
  const program = programFor(options.format);
  const mjd = options.referenceMjd ? [String(Math.floor(options.referenceMjd))] : [];
  if (program === "vsum") return run(["-s", file]);
  if (program === "m5bsum") return run(["-s", ...mjd.flatMap((day) => ["-r", day]), file]);
  // This one reads a whole directory, so the file is given one to itself.
  const directory = await mkdtemp(join(tmpdir(), "difx-list-"));
  try {
    await symlink(file, join(directory, "recording"));
    return await run([directory, options.format, ...mjd]);
  } finally {
    await rm(directory, { recursive: true });
  }
}

/** Asks about one file at a time, so that a damaged one spoils only its own line. */
export async function makeFileList(
  host: HostFiles,
  { script, environment }: Installation,
  { files, destination }: { readonly files: readonly string[]; readonly destination: string },
  options: FileListOptions,
): Promise<FileListResult> {
  const program = programFor(options.format);
  if (!findProgram(program, environment)) throw notInstalled(program);
  const run: Runner = async (args) =>
    (await runProgram([...script, program, ...args], { ...options, env: environment })).output;

  const entries: FileListEntry[] = [];
  const problems: string[] = [];
  for (const [index, path] of files.entries()) {
    const listable = (await host.stat(path)) && !/[\s#]/.test(path);
    const output = listable ? await summarise(run, path, options) : [];
    const times = output.map(({ stream, text }) => stream === "stdout" && TIMES.exec(text)).find(Boolean);
    const entry = times ? { path, startMjd: Number(times[1]), stopMjd: Number(times[2]) } : undefined;
    const good = entry && entry.stopMjd >= entry.startMjd ? entry : undefined;
    if (good) entries.push(good);
    else if (listable) problems.push(`${path}: ${program} finds no times in it${quoteOutput(output)}`);
    else
      problems.push(
        `${path}: ${/[\s#]/.test(path) ? "a file list cannot hold a blank or #" : "no such file"}`,
      );
    options.onProgress?.(index + 1, files.length, good);
  }
  if (entries.length === 0) {
    throw new HostError("PROGRAM_FAILED", `no file list is written: ${problems[0] ?? "no file was given"}`);
  }
  entries.sort((a, b) => (a.startMjd ?? 0) - (b.startMjd ?? 0));
  await host.writeFile(destination, formatFileList(entries));
  return { entries, problems };
}
