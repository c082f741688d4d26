import { statfs } from "node:fs/promises";
import { basename, dirname } from "node:path";
import { formatMachines, formatThreads } from "@difx/job-files";
import { ignoreNotFound } from "../core/errors.js";
import type { HostFiles } from "../core/files.js";
import { jobFile, nextSuffix } from "../core/job-paths.js";
import { layoutRanks } from "../core/layout.js";
import { failure, type RunOutcome } from "../core/outcome.js";
import { quoteOutput } from "../core/quote-output.js";
import { happeningOfLine } from "../core/run-events.js";
import { runFile } from "../core/run-record.js";
import { checkConfig } from "../local/difx-programs.js";
import type { Assignment } from "./assignment.js";
import type { Journal } from "./journal.js";

const LOW_BYTES = 100e6;
const LOW_INODES = 3;

/**
 * Writes .machines and .threads, keeping different ones that were there with the run's record.
 * A job's own files are left alone, but an absent .threads is still written: mpifxcorr can hang without it.
 * With `only`, which is for a job that has no nodes yet, that is all that is written.
 */
export async function writeLayout(
  files: HostFiles,
  { job, record, threadsFile }: Assignment,
  only?: ".threads",
): Promise<void> {
  const { layout } = record;
  const wanted = [
    [jobFile(job.input, ".machines"), ".machines", () => formatMachines(layoutRanks(layout))],
    [threadsFile, ".threads", () => formatThreads(layout.processors.map(({ threads }) => threads))],
  ] as const;
  const written = wanted.map(async ([path, extension, format]) => {
    if (only && extension !== only) return;
    const text = format();
    const old = await files.readFile(path).catch(ignoreNotFound);
    if (old && (only || !record.wroteLayout || Buffer.from(text).equals(old))) return;
    const kept = runFile(job.input, record.number, `.replaced${extension}`);
    if (old && !(await files.stat(kept))) await files.writeFile(kept, old);
    await files.writeFile(path, text);
  });
  await Promise.all(written);
}

/** Runs checkmpifxcorr. Returns the run's outcome if that is the end of it. */
export async function passConfigCheck(
  { job, launch, ignoreConfigCheck }: Assignment,
  journal: Journal,
  signal: AbortSignal,
): Promise<RunOutcome | undefined> {
  journal.add({ kind: "config-check" });
  const { result, output } = await checkConfig(launch, job.input, { signal });
  const happenings = output.map(happeningOfLine);
  // The checker's alerts are not the run's: its FATAL must not end a run that is to go on regardless.
  for (const happening of happenings) {
    if (happening.kind === "alert") journal.log.event({ ...happening, at: Date.now() });
    else journal.add(happening);
  }
  if (result === "unavailable")
    journal.notice("warning", "checkmpifxcorr is not on PATH, so the job is not checked");
  if (result !== "failed") return undefined;
  const worst = happenings.find((happening) => happening.kind === "alert" && happening.severity <= 2);
  const reason = `checkmpifxcorr rejects the job${worst?.kind === "alert" ? `: ${worst.text}` : quoteOutput(output)}`;
  if (!ignoreConfigCheck) return failure("config", reason);
  journal.notice("warning", `${reason}; it is launched all the same`);
  return undefined;
}

export async function clearOutput(
  files: HostFiles,
  { job, earlierOutput }: Assignment,
  journal: Journal,
): Promise<void> {
  if (job.output === undefined || earlierOutput === "keep") return;
  // It may have been removed while the job waited for Slurm.
  if (!(await files.stat(job.output))) return;
  if (earlierOutput === "delete") {
    await files.remove(job.output, { recursive: true });
    journal.notice("info", `deleted the earlier ${basename(job.output)}`);
  } else {
    const aside = job.output + (await nextSuffix(files, job.input, [job.output]));
    await files.move(job.output, aside);
    journal.notice("info", `the earlier output is now ${basename(aside)}`);
  }
}

export async function warnOfFullDisk({ job }: Assignment, journal: Journal): Promise<void> {
  const directory = dirname(job.output ?? job.input);
  const disk = await statfs(directory).catch(() => undefined);
  if (disk && disk.bavail * disk.bsize < LOW_BYTES) {
    journal.notice(
      "warning",
      `only ${Math.floor((disk.bavail * disk.bsize) / 1e6)} MB are free in ${directory}`,
    );
  }
  // A file system with no fixed number of inodes reports none at all.
  if (disk && disk.files > 0 && disk.ffree < LOW_INODES) {
    journal.notice("warning", `only ${disk.ffree} inodes are free in ${directory}`);
  }
}
