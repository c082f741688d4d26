import { basename, dirname, resolve } from "node:path";
import { HostError } from "../core/errors.js";
import type { HostFiles } from "../core/files.js";
import type { ProgramOptions } from "../core/host.js";
import { jobFile } from "../core/job-paths.js";
import { quoteComplaints } from "../core/quote-output.js";
import { alreadyRunning, runFile } from "../core/run-record.js";
import { AppendFile } from "../supervisor/append-file.js";
import type { Installation } from "./installation.js";
import { killRunProcesses, RUN_ID } from "./processes.js";
import { findProgram, notInstalled, runProgram } from "./programs.js";
import { latestRun } from "./run-lock.js";

const GRACE_MS = 2000;
/** difx2fits says this, and exits 0, when it cannot write its file. */
const NOT_CONVERTED = /not all input files converted/i;

/** Runs a program on a job's output, with its own output in a log beside the latest run's record. */
export async function runAfter(
  files: HostFiles,
  { script, environment }: Installation,
  { input, command }: { readonly input: string; readonly command: readonly string[] },
  options: ProgramOptions,
): Promise<void> {
  const [program] = command;
  const cwd = dirname(input);
  if (!program) throw new HostError("BAD_REQUEST", `${input}: no program is named to run after the job`);
  if (!(await files.stat(input))) throw new HostError("NOT_FOUND", `${input}: no such file or directory`);
  if (!findProgram(program.includes("/") ? resolve(cwd, program) : program, environment)) {
    if (!program.includes("/")) throw notInstalled(program);
    throw new HostError("PROGRAM_NOT_FOUND", `${resolve(cwd, program)}: no such program`);
  }
  const { number, active } = await latestRun(files, input);
  if (active) throw alreadyRunning(input, active);

  // The same step of a launcher that was killed may still be writing the same files.
  const mark = `after ${Buffer.from(input).toString("base64")}`;
  await killRunProcesses(mark);
  const path = runFile(input, number, ".after.log");
  await files.mkdir(jobFile(input, ".runs"));
  const log = new AppendFile(path);
  log.append([...script, ...command].join(" "));
  try {
    const { code, signal, output } = await runProgram([...script, ...command], {
      env: { ...environment, [RUN_ID]: mark },
      cwd,
      signal: options.signal,
      graceMs: GRACE_MS,
      onOutput: (line) => {
        log.append(line.text);
        options.onOutput?.(line);
      },
    });
    const gaveUp = basename(program) === "difx2fits" && output.some(({ text }) => NOT_CONVERTED.test(text));
    if (code === 0 && !gaveUp) return;
    const how = signal
      ? `was killed by ${signal}`
      : code === 0
        ? "did not convert the job"
        : `exited with code ${code}`;
    const said = quoteComplaints(output).slice(0, 1000);
    throw new HostError("PROGRAM_FAILED", `${program} ${how}${said} (see ${path})`);
  } finally {
    log.close();
    if (options.signal?.aborted) await killRunProcesses(mark);
  }
}
