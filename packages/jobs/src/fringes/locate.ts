import { type HostFiles, ignoreNotFound, jobFile, jobName, readWith } from "@difx/host/core";
import { parseCalc, parseInput } from "@difx/job-files";
import { DifxError } from "@difx/text";
import { type CorrelatedJob, parseSwinFileName, type SwinFileName } from "@difx/visibilities";
import { basename, dirname, resolve } from "pathe";

/** A host, as far as is needed to search what a job has written. */
export type FringeFiles = Pick<HostFiles, "readFile" | "readStream" | "readDirectory" | "stat">;

/** A job, and where its visibilities are or will be. Plain data. */
export interface FringeJob extends CorrelatedJob {
  readonly name: string;
  readonly input: string;
  readonly output: string;
}

/**
 * Reads a job for the sake of its output. A pass that has been moved or copied still names its old place, so there
 * the files beside the .input come first. A .calc only names the scans: one that cannot be read is done without.
 * @throws `NOT_SWIN`.
 */
export async function readFringeJob(
  files: Pick<HostFiles, "readFile" | "stat">,
  input: string,
): Promise<FringeJob> {
  if (!/\.input$/i.test(input)) throw new DifxError("NO_JOBS", `${input}: give a job's .input file`);
  const definition = await readWith(files, input, parseInput);
  if (!/^(SWIN|DIFX)$/i.test(definition.outputFormat)) {
    throw new DifxError(
      "NOT_SWIN",
      `${input}: its output is ${definition.outputFormat}; only SWIN can be searched`,
    );
  }
  const here = dirname(input);
  const home = dirname(resolve(here, definition.calcFile ?? input));
  const moved = home !== here;
  const locate = async (path: string, extension: string): Promise<string> => {
    const named = resolve(here, path);
    const beside = [jobFile(input, extension), resolve(here, basename(named))];
    const places = moved ? [...beside, named] : [named];
    // A place that may not be looked at, such as someone else's copy, is as good as empty.
    for (const place of places) if (await files.stat(place).catch(() => undefined)) return place;
    // A moved job is pointed at its new place before it runs.
    return moved && dirname(named) === home ? resolve(here, basename(named)) : named;
  };
  const calcFile = definition.calcFile && (await locate(definition.calcFile, ".calc"));
  const calc = calcFile ? await readWith(files, calcFile, parseCalc).catch(() => undefined) : undefined;
  return {
    name: jobName(input),
    input,
    definition,
    calc,
    output: await locate(definition.outputFile, ".difx"),
  };
}

/** The SWIN files that a job has written so far. */
export async function swinFiles(
  files: Pick<HostFiles, "readDirectory">,
  { output }: FringeJob,
): Promise<(SwinFileName & { readonly modified: number })[]> {
  const entries = (await files.readDirectory(output).catch(ignoreNotFound)) ?? [];
  return entries.flatMap(({ path, modified }) => {
    const name = parseSwinFileName(basename(path));
    return name ? { ...name, modified } : [];
  });
}

/** When those were last written, in milliseconds since 1970; `undefined` if it has none. */
export async function outputModified(
  files: Pick<HostFiles, "readDirectory">,
  job: FringeJob,
): Promise<number | undefined> {
  const times = (await swinFiles(files, job)).map(({ modified }) => modified);
  return times.length > 0 ? times.reduce((a, b) => Math.max(a, b)) : undefined;
}
