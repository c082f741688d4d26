import type { Host } from "@difx/host/core";
import { formatFileList } from "@difx/job-files";
import { encodeText } from "@difx/text";
import { dirname } from "pathe";
import type { Coverage } from "../../passes/index.js";
import { setAside } from "../aside.js";
import { timeRecordings } from "../file-lists.js";
import { type Finding, faultKey, warning } from "../finding.js";
import { requireIdle } from "../idle.js";
import { survey } from "../making/survey.js";
import { type JobsUpdate, type UpdateOptions, updateChecked } from "../making/update-jobs.js";
import { type ModelResult, type ModelsOptions, makeModels } from "../models.js";
import type { ExperimentPlan, Question } from "../plan/plan.js";
import { repoint } from "../plan/repoint.js";
import { PrepareError, stopAtErrors } from "../progress.js";
import { moveExperiment } from "./move.js";
import {
  bytesOf,
  type Contents,
  contentsOf,
  type ExperimentReview,
  holds,
  jobsInTheWay,
  type ReviewOptions,
  reviewWith,
} from "./review.js";

export interface ApplyOptions extends ReviewOptions, UpdateOptions, Omit<ModelsOptions, "onlyMissing"> {
  /** Puts the sanity check's questions to the operator. Without it, a question stops the plan. */
  readonly confirm?: ((questions: readonly Question[]) => boolean | Promise<boolean>) | undefined;
  /** How far to go; by default to the models. */
  readonly until?: "files" | "jobs" | "models" | undefined;
}

export interface AppliedExperiment extends JobsUpdate {
  /** The schedules, file lists and .v2d that were written. Those that were there already are not among them. */
  readonly written: readonly string[];
  /** One for each job, if models were asked for. A failure here leaves the jobs made. */
  readonly models: readonly ModelResult[];
  readonly findings: readonly Finding[];
  readonly coverage: Coverage | undefined;
}

const NOTHING = "nothing is written";

/** Makes a directory, and gives those that had to be made, the deepest first. */
async function makeDirectory(host: Host, directory: string): Promise<string[]> {
  const made: string[] = [];
  for (let path = directory; path !== dirname(path) && !(await host.stat(path)); path = dirname(path))
    made.push(path);
  await host.mkdir(directory);
  return made;
}

/** The file lists, and the review that their times allow. Only what that adds to the first review is told. */
async function listAndReview(
  host: Host,
  plan: ExperimentPlan,
  first: ExperimentReview,
  options: ApplyOptions,
): Promise<{ lists: Contents; review: ExperimentReview }> {
  const lists = new Map<string, Uint8Array>();
  if (plan.lists.length === 0) return { lists, review: first };
  const unread: Finding[] = [];
  for (const list of plan.lists) {
    const { moveFrom = plan.paths.directory } = plan;
    const files = list.files.map((path) => repoint(path, moveFrom, plan.paths.directory));
    const { entries, problems } = await timeRecordings(host, { ...list, files }, options);
    lists.set(list.path, encodeText(formatFileList(entries)));
    for (const problem of problems)
      unread.push(warning("NOT_LISTED", `left out of ${list.station}'s file list: ${problem}`));
  }
  const review = await reviewWith(host, { ...plan, moveFrom: undefined }, lists, options);
  const findings = [...unread, ...review.findings];
  const told = new Set(first.findings.map(faultKey));
  stopAtErrors(
    findings.filter((each) => !told.has(faultKey(each))),
    NOTHING,
    options,
  );
  return { lists, review: { ...review, findings } };
}

async function writeFiles(
  host: Host,
  plan: ExperimentPlan,
  first: ExperimentReview,
  options: ApplyOptions,
): Promise<Pick<AppliedExperiment, "written" | "setAside" | "findings" | "coverage">> {
  const made = await makeDirectory(host, plan.paths.passDirectory);
  const { lists, review } = await listAndReview(host, plan, first, options).catch(async (error) => {
    for (const directory of made) await host.rmdir(directory).catch(() => undefined);
    throw error;
  });
  if (review.replaces.length > 0)
    await requireIdle(host, await jobsInTheWay(host, plan), "the pass is not replaced", options);
  options.signal?.throwIfAborted();
  const aside = await setAside(host, review.replaces);
  const { original } = plan.files ?? {};
  const written: string[] = [];
  for (const [path, bytes] of [
    ...(original ? [[original.file, bytesOf(original)] as const] : []),
    ...contentsOf(plan, lists),
  ]) {
    if ((await holds(host, path, bytes)) !== undefined) continue;
    await host.writeFile(path, bytes);
    written.push(path);
  }
  return { written, setAside: aside, findings: review.findings, coverage: review.coverage };
}

/**
 * Carries out a plan: makes the directories and file lists, checks the pass, writes the schedule's copy and the .v2d,
 * and makes the jobs and their models. Applying the same plan again changes nothing, and no file is ever overwritten.
 * @throws `PrepareError`. After `CHECK_FAILED` or `NOT_CONFIRMED` nothing has been written. When vex2difx fails, with
 * `PROGRAM_FAILED` and its output, the files stay to be mended.
 */
export async function applyExperiment(
  host: Host,
  plan: ExperimentPlan,
  options: ApplyOptions = {},
): Promise<AppliedExperiment> {
  const { until = "models", confirm, onEvent } = options;
  const review = await reviewWith(host, plan, new Map(), options);
  stopAtErrors(review.findings, NOTHING, options);
  if (review.questions.length > 0 && !(await confirm?.(review.questions))) {
    throw new PrepareError(
      "NOT_CONFIRMED",
      `${NOTHING}: ${review.questions.map(({ message }) => message).join("; ")}`,
    );
  }
  if (plan.moveFrom) await moveExperiment(host, plan.moveFrom, plan.paths.directory, options);
  const files = await writeFiles(host, plan, review, options);
  if (until === "files" || !plan.span) return { ...files, inputs: [], made: [], output: [], models: [] };

  const update = await updateChecked(host, await survey(host, plan.paths.v2d), options);
  onEvent?.({ kind: "jobs", inputs: update.inputs });
  const models =
    until === "models" ? await makeModels(host, update.inputs, { ...options, onlyMissing: true }) : [];
  return { ...files, ...update, setAside: [...files.setAside, ...update.setAside], models };
}
