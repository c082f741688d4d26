import { type Host, jobFile, jobName, type OutputLine } from "@difx/host/core";
import { basename, dirname } from "pathe";
import { inBatches } from "../../passes/batches.js";
import { checkPass } from "../../passes/index.js";
import { readNote } from "../../passes/rebuild/note.js";
import { setAside } from "../aside.js";
import { V2D_NAME } from "../draft/paths.js";
import { error, type Finding } from "../finding.js";
import { requireIdle } from "../idle.js";
import { type PrepareOptions, stopAtErrors } from "../progress.js";
import { compareJobs } from "./compare.js";
import { jobDigest, readJobTexts } from "./job-texts.js";
import { makeInPlace, scheduleOfPass, stage } from "./stage.js";
import { type Stamp, writeStamp } from "./stamp.js";
import { type Survey, survey } from "./survey.js";

export interface UpdateOptions extends PrepareOptions {
  /** Runs vex2difx even if nothing has changed, and replaces every job that differs from what it makes. */
  readonly remake?: boolean | undefined;
  /** Does not look for the recordings. */
  readonly assumeData?: boolean | undefined;
  /** Called with the jobs whose files are about to be renamed aside. Throwing leaves everything as it was. */
  readonly beforeReplacing?: ((inputs: readonly string[]) => Promise<void>) | undefined;
}

export interface JobsUpdate {
  /** All the jobs of the .v2d, in order. */
  readonly inputs: readonly string[];
  /** Those that are new or have changed. */
  readonly made: readonly string[];
  /** The new paths of the files that were renamed aside. */
  readonly setAside: readonly string[];
  /** What vex2difx printed; nothing if it was not needed. */
  readonly output: readonly OutputLine[];
}

function stampOf({ v2d, directory, sources }: Survey, jobs: Stamp["jobs"]): Stamp {
  return { format: 1, v2d: basename(v2d), directory, sources, jobs };
}

async function stampAsTheyAre(host: Host, pass: Survey, inputs: readonly string[]): Promise<void> {
  const jobs = await inBatches(inputs, async (input) => {
    return [jobName(input), await jobDigest(await readJobTexts(host, jobFile(input, "")))] as const;
  });
  await writeStamp(host, pass.directory, pass.series, stampOf(pass, jobs));
}

async function replaceJobs(host: Host, pass: Survey, options: UpdateOptions): Promise<JobsUpdate> {
  const { jobs, lists, output } = await stage(host, pass, options);
  const changes = await compareJobs(host, pass, jobs, options.remake ?? false);
  const remade = changes.filter((change) => change.remade).map(({ input }) => input);
  const touched = changes.filter(({ aside }) => aside.length > 0).map(({ input }) => input);
  await requireIdle(host, touched, `the jobs of ${basename(pass.v2d)} cannot be made again`, options);
  await options.beforeReplacing?.(remade);
  options.signal?.throwIfAborted();

  // If this is cut short, the next call must neither trust the old stamp nor forget the jobs that are to go.
  const pending = changes.map(({ name, remade, digest }) => [name, remade ? "" : (digest ?? "")] as const);
  await writeStamp(host, pass.directory, pass.series, { ...stampOf(pass, pending), sources: "" });
  const aside = await inBatches(changes, async (change) => {
    const moved = await setAside(host, change.aside);
    for (const [path, bytes] of change.write) await host.writeFile(path, bytes);
    return moved;
  });
  if (remade.length > 0) aside.push(await setAside(host, [...lists.keys()]));
  for (const [path, bytes] of lists) if (bytes && !(await host.stat(path))) await host.writeFile(path, bytes);
  const kept = changes.filter(({ digest }) => digest !== undefined);
  await writeStamp(
    host,
    pass.directory,
    pass.series,
    stampOf(
      pass,
      kept.map(({ name, digest = "" }) => [name, digest]),
    ),
  );
  return {
    inputs: kept.map(({ input }) => input),
    made: kept.flatMap(({ input, remade }) => (remade ? input : [])),
    setAside: aside.flat(),
    output,
  };
}

/** Brings the jobs up to date, for a pass that has been checked. */
export async function updateChecked(host: Host, pass: Survey, options: UpdateOptions): Promise<JobsUpdate> {
  const { inputs, state, tracked, directory, view } = pass;
  if (state === "current" && !options.remake) {
    // From now on a change is known by content. A directory that cannot be written can still be run.
    if (!tracked) await stampAsTheyAre(host, pass, inputs).catch(() => undefined);
    return { inputs, made: [], setAside: [], output: [] };
  }
  const isSimple = pass.clear && dirname(scheduleOfPass(pass)) === directory && !view.globals.values.outPath;
  if (!isSimple) return replaceJobs(host, pass, options);
  const { result, output } = await makeInPlace(host, pass, options);
  await stampAsTheyAre(host, pass, result);
  return { inputs: result, made: result, setAside: [], output };
}

/** What would keep `updateJobs` from making the jobs of a .v2d, and what else deserves a look. It changes nothing. */
export async function checkBeforeJobs(
  files: Pick<Host, "readFile" | "stat">,
  v2d: string,
  { assumeData }: Pick<UpdateOptions, "assumeData"> = {},
): Promise<Finding[]> {
  if (await readNote(files, v2d)) {
    const message = "this is the record of one job's rebuild; run that job's .input, or the pass's own .v2d";
    return [{ ...error("REBUILD_RECORD", message), file: v2d, line: 1 }];
  }
  const { diagnostics } = await checkPass(files, v2d, { assumeData });
  // The jobs are kept with the .v2d wherever the schedule is.
  const findings = diagnostics.filter(({ code }) => code !== "VEX_ELSEWHERE");
  if (
    V2D_NAME.test(basename(v2d)) ||
    findings.some(({ code, severity }) => code === "BAD_FILE_NAME" && severity === "error")
  )
    return findings;
  const message = "vex2difx passes this file's name to a shell; use only letters, digits and . + - in it";
  return [{ ...error("BAD_FILE_NAME", message), file: v2d, line: 1 }, ...findings];
}

/**
 * Makes the jobs of a .v2d, unless they are up to date. After a change to it, its schedule or its file lists, only the
 * jobs that come out differently are replaced, and each one's files, model and output are renamed aside first.
 * @throws `PrepareError` with `CHECK_FAILED`, `PROGRAM_FAILED`, `ALREADY_RUNNING` or `OUTPUT_EXISTS`, having changed nothing.
 */
export async function updateJobs(host: Host, v2d: string, options: UpdateOptions = {}): Promise<JobsUpdate> {
  const pass = await survey(host, v2d);
  if (pass.state !== "current" || options.remake) {
    stopAtErrors(await checkBeforeJobs(host, v2d, options), "no job is made", options);
  }
  const update = await updateChecked(host, pass, options);
  options.onEvent?.({ kind: "jobs", inputs: update.inputs });
  return update;
}
