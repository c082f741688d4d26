import { type HostFiles, type JobStatus, jobFile, readJob, readJobStatus, readWith } from "@difx/host/core";
import { parseJobList, parseNoData } from "@difx/job-files";
import { compareNames } from "@difx/text";
import { basename, dirname, join, resolve } from "pathe";
import { judgeEarlierOutput } from "../../preflight/earlier-output.js";
import { inBatches } from "../batches.js";
import { globMended } from "../mend.js";
import { type Rebuilt, readRebuilt, rebuildV2dNames } from "../rebuild/note.js";
import { jobListOf, readSeriesList, seriesOf } from "../series.js";
import { inputsIn, isInput, OF_A_JOB, walk } from "./walk.js";

export interface LocateOptions {
  /** One name for the pass of every job, or `false` for no pass. By default that of the job's directory. */
  readonly pass?: string | false | undefined;
  /** By default the name of the directory above the pass, or with no pass that of the job's own. */
  readonly experiment?: string | undefined;
  readonly incompleteOnly?: boolean | undefined;
}

/** An experiment or a pass. One with a typed name has no directory, since its jobs may be in several. */
export interface JobGroup {
  readonly name: string;
  readonly directory: string | undefined;
}

/** A job found on disk. Plain data; `input` is its identity. */
export interface LocatedJob extends JobStatus {
  readonly experiment: JobGroup;
  readonly pass: JobGroup | undefined;
  /** Whether its log ends with Done or, where the log does not tell, its output is whole. */
  readonly complete: boolean;
  /** The stations that vex2difx left out because it found no data for them. */
  readonly droppedStations: readonly string[];
  readonly rebuilt: Rebuilt | undefined;
}

/** Deep enough for a directory of experiments, with one level to spare. */
const SEARCH_DEPTH = 3;

async function inputsAt(files: HostFiles, path: string): Promise<string[]> {
  if (/\.joblist$/i.test(path)) {
    const { jobs } = await readWith(files, path, parseJobList);
    const found = await inBatches(jobs, ({ name }) => files.stat(resolve(dirname(path), `${name}.input`)));
    return found.flatMap((info) => info?.path ?? []);
  }
  const info = OF_A_JOB.test(path) ? undefined : await files.stat(path);
  if (info?.kind !== "directory") return info && isInput(path) ? [path] : [];
  const inputs: string[][] = [];
  for await (const listing of walk(files, info, SEARCH_DEPTH)) inputs.push(inputsIn(listing));
  return inputs.flat();
}

/** startdifx logs MpiDone whatever happened, and a job may have been run with no log at all. */
async function isComplete(files: HostFiles, { input, last, hasLog }: JobStatus): Promise<boolean> {
  if (last && last.state !== "MpiDone") return last.state === "Done";
  const beside = await files.stat(jobFile(input, ".difx"));
  if (!beside && !hasLog) return false;
  try {
    const { facts } = await readJob(files, input);
    return (
      (await judgeEarlierOutput(files, { ...facts, output: beside?.path ?? facts.output })).state ===
      "finished"
    );
  } catch {
    return false;
  }
}

/** By job number. The .nodata file is named after the .v2d, which need not be named after the series. */
async function droppedInSeries(files: HostFiles, input: string): Promise<Map<number, readonly string[]>> {
  const v2d = (await readSeriesList(files, input))?.header.v2d ?? `${seriesOf(input).series}.v2d`;
  const path = join(dirname(input), `${basename(v2d).replace(/\.[^.]*$/, "")}.nodata`);
  const entries = await readWith(files, path, parseNoData).catch(() => []);
  return new Map(entries.map(({ job, stations }) => [job, stations]));
}

/** Makes the function that gives a job's dropped stations. It reads the files of each series once. */
export function droppedFinder(files: HostFiles): (input: string) => Promise<readonly string[]> {
  const known = new Map<string, ReturnType<typeof droppedInSeries>>();
  return async (input) => {
    const series = jobListOf(input);
    if (!known.has(series)) known.set(series, droppedInSeries(files, input));
    return (await known.get(series))?.get(seriesOf(input).number) ?? [];
  };
}

async function rebuiltOf(files: HostFiles, input: string): Promise<Rebuilt | undefined> {
  const v2ds = await Promise.all(rebuildV2dNames(input).map((path) => files.stat(path)));
  return v2ds.some(Boolean) ? readRebuilt(files, (await readJob(files, input)).facts) : undefined;
}

/** The experiment and pass of a job, which its path alone tells. */
export function groupsOf(
  input: string,
  options: LocateOptions = {},
): Pick<LocatedJob, "experiment" | "pass"> {
  const group = (directory: string, typed: string | undefined): JobGroup =>
    typed ? { name: typed, directory: undefined } : { name: basename(directory) || directory, directory };
  const own = dirname(input);
  if (options.pass === false) return { experiment: group(own, options.experiment), pass: undefined };
  return { experiment: group(dirname(own), options.experiment), pass: group(own, options.pass) };
}

/** The .input of each job that `locateJobs` would give. */
export async function findLocatable(files: HostFiles, patterns: readonly string[]): Promise<string[]> {
  const inputs = new Set<string>();
  for (const pattern of patterns) {
    const matches = (await globMended(files, pattern)).map((path) => resolve(path));
    for (const input of (await inBatches(matches, (path) => inputsAt(files, path))).flat()) inputs.add(input);
  }
  return [...inputs].sort(compareNames);
}

/**
 * The jobs that absolute paths lead to, in order and each once. A path may hold wildcards, and is a .input, a
 * .joblist or a directory, which is searched three levels down. No match is an empty list.
 */
export async function locateJobs(
  files: HostFiles,
  patterns: readonly string[],
  options: LocateOptions = {},
): Promise<LocatedJob[]> {
  const droppedFrom = droppedFinder(files);
  const jobs = await inBatches(await findLocatable(files, patterns), async (input) => {
    // One log that cannot be read must not hide the other jobs.
    const unread = { name: basename(jobFile(input, "")), input, hasLog: true, last: undefined };
    const status = await readJobStatus(files, input).catch(() => unread);
    return {
      ...status,
      ...groupsOf(input, options),
      complete: await isComplete(files, status),
      droppedStations: await droppedFrom(input),
      rebuilt: await rebuiltOf(files, input).catch(() => undefined),
    };
  });
  return options.incompleteOnly ? jobs.filter(({ complete }) => !complete) : jobs;
}
