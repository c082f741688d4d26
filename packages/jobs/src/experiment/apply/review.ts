import { type Host, type HostFiles, ignoreNotFound } from "@difx/host/core";
import { encodeText, type Source } from "@difx/text";
import { basename, join } from "pathe";
import { type Coverage, checkPass } from "../../passes/index.js";
import { error, type Finding, faultKey, isError, some, warning } from "../finding.js";
import { isJobFile, readOptional } from "../making/job-texts.js";
import type { ExperimentPlan, Question } from "../plan/plan.js";
import { repoint, repointFile } from "../plan/repoint.js";

export interface ReviewOptions {
  /** Lets the plan replace what is in the pass's directory, which is then renamed aside. */
  readonly replace?: boolean | undefined;
  /** Does not look for the recordings. */
  readonly assumeData?: boolean | undefined;
}

/** A plan set against what is on the host. */
export interface ExperimentReview {
  /** The plan's own, and those that only the host can show. */
  readonly findings: readonly Finding[];
  readonly questions: readonly Question[];
  /** The files that are there with other content, and would be renamed aside. */
  readonly replaces: readonly string[];
  /** Which data exist. Files that are yet to be listed count as present. */
  readonly coverage: Coverage | undefined;
}

type Files = Pick<HostFiles, "readFile" | "stat" | "readDirectory">;
export type Contents = ReadonlyMap<string, Uint8Array>;

export function bytesOf(source: Source): Uint8Array {
  return encodeText(source.text, source);
}

export async function holds(
  files: Pick<Files, "readFile">,
  path: string,
  bytes: Uint8Array,
): Promise<boolean | undefined> {
  const there = await readOptional(files, path);
  return there && there.length === bytes.length && there.every((byte, index) => byte === bytes[index]);
}

/** The host's files as they will be once the experiment has been moved. */
function afterMove(files: Files, { moveFrom, paths }: ExperimentPlan): Files {
  if (!moveFrom) return files;
  const now = (path: string): string => repoint(path, paths.directory, moveFrom);
  return {
    readFile: async (path, options) => {
      const bytes = await files.readFile(now(path), options);
      return /\.(v2d|filelist)$/.test(path) ? repointFile(path, bytes, moveFrom, paths.directory) : bytes;
    },
    stat: (path) => files.stat(now(path)),
    readDirectory: (path) => files.readDirectory(now(path)),
  };
}

/** The jobs that the pass's directory already holds under the plan's names. */
export async function jobsInTheWay(
  files: Files,
  { paths, jobSeries = "" }: ExperimentPlan,
): Promise<string[]> {
  const entries = (await files.readDirectory(paths.passDirectory).catch(ignoreNotFound)) ?? [];
  return entries
    .map(({ path }) => path)
    .filter((path) => path.endsWith(".input") && isJobFile(path, jobSeries));
}

async function findClashes(
  files: Files,
  plan: ExperimentPlan,
  contents: Contents,
  { replace }: ReviewOptions,
): Promise<Pick<ExperimentReview, "findings" | "replaces">> {
  const { paths, source } = plan;
  const replaces: string[] = [];
  for (const [path, bytes] of contents) if ((await holds(files, path, bytes)) === false) replaces.push(path);
  const findings: Finding[] = [];
  const isSource = async (path: string): Promise<boolean> => {
    const identity = source?.startsWith("/") ? (await files.stat(source))?.identity : undefined;
    return path === source || (identity !== undefined && identity === (await files.stat(path))?.identity);
  };
  if (replaces.includes(paths.vex) && (await isSource(paths.vex))) {
    findings.push(
      error(
        "SOURCE_IN_THE_WAY",
        `${paths.vex} is the schedule itself, which is never changed; give its copy another name`,
      ),
    );
  }
  const jobs = (await files.stat(paths.v2d)) ? [] : await jobsInTheWay(files, plan);
  const taken = [...replaces, ...jobs].map((path) => basename(path));
  if (taken.length > 0 && !replace) {
    findings.push(
      error(
        "EXISTS",
        `${paths.passDirectory} already holds another ${some(taken, 4)}; choose another pass, or replace this one`,
      ),
    );
  }
  const { original } = plan.files ?? {};
  if (original && (await holds(files, original.file, bytesOf(original))) === false) {
    const message = `${original.file} is another schedule, and stays; this one is kept only in the pass, unless you give it another name`;
    findings.push(warning("OTHER_SCHEDULE", message));
  }
  return { findings, replaces };
}

async function askAboutModules(
  host: Pick<Host, "describe" | "stat">,
  modules: readonly string[],
): Promise<Question[]> {
  if (modules.length === 0) return [];
  const directory = (await host.describe()).environment.MARK5_DIR_PATH;
  const lacking: string[] = [];
  for (const vsn of modules) {
    const paths = directory?.startsWith("/")
      ? [".dirlist", ".dir"].map((extension) => join(directory, vsn + extension))
      : [];
    if (!(await Promise.all(paths.map((path) => host.stat(path)))).some(Boolean)) lacking.push(vsn);
  }
  const where = directory ? ` in ${directory}` : ", since MARK5_DIR_PATH is not set";
  return lacking.length > 0
    ? [{ code: "NO_MODULE_DIRECTORY", message: `there is no directory file for ${some(lacking)}${where}` }]
    : [];
}

/** The check across files, made on the files as they would be. */
async function checkPlanned(
  files: Files,
  plan: ExperimentPlan,
  contents: Contents,
  { assumeData }: ReviewOptions,
): Promise<Pick<ExperimentReview, "findings" | "coverage">> {
  const pending = plan.lists.filter(({ path }) => !contents.has(path));
  // Until the times are known, a list of bare paths stands in for each.
  const planned = new Map([
    ...contents,
    ...pending.map(({ path, files }) => [path, encodeText(`${files.join("\n")}\n`)] as const),
  ]);
  const overlay: Pick<Files, "readFile" | "stat"> = {
    readFile: async (path, options) => planned.get(path) ?? files.readFile(path, options),
    stat: (path) => files.stat(path),
  };
  const { diagnostics, coverage } = await checkPass(overlay, plan.paths.v2d, { assumeData });
  const known = new Set(plan.findings.map(faultKey));
  const isNews = (each: Finding): boolean =>
    !known.has(faultKey(each)) && pending.every(({ path }) => path !== each.file);
  return { findings: diagnostics.filter(isNews), coverage };
}

export function contentsOf({ files }: ExperimentPlan, lists: Contents): Contents {
  // The .v2d comes last: once it is there, so is all that it names.
  return new Map([
    ...lists,
    ...(files ? [files.vex, files.v2d] : []).map((file) => [file.file, bytesOf(file)] as const),
  ]);
}

/** As `reviewExperiment`, with those of the file lists that have been generated. */
export async function reviewWith(
  host: Files & Pick<Host, "describe">,
  plan: ExperimentPlan,
  lists: Contents,
  options: ReviewOptions,
): Promise<ExperimentReview> {
  const { findings, questions, moveFrom, paths } = plan;
  if (!plan.files || findings.some(isError))
    return { findings, questions, replaces: [], coverage: undefined };
  const files = afterMove(host, plan);
  const contents = contentsOf(plan, lists);
  const clashes = await findClashes(files, plan, contents, options);
  const blocked =
    moveFrom && (await host.stat(paths.directory))
      ? [error("EXISTS", `${moveFrom} cannot be moved to ${paths.directory}, which exists`)]
      : [];
  const checked = plan.span && (await checkPlanned(files, plan, contents, options));
  return {
    findings: [...findings, ...(checked?.findings ?? []), ...blocked, ...clashes.findings],
    questions: [...questions, ...(await askAboutModules(host, plan.modules))],
    replaces: clashes.replaces,
    coverage: checked?.coverage,
  };
}

/** Finds what would stop a plan on a host, and what the operator should be asked first. It changes nothing. */
export function reviewExperiment(
  host: Files & Pick<Host, "describe">,
  plan: ExperimentPlan,
  options: ReviewOptions = {},
): Promise<ExperimentReview> {
  return reviewWith(host, plan, new Map(), options);
}
