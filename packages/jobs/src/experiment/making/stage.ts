import { type Host, jobFile, jobName, type OutputLine } from "@difx/host/core";
import { compareNames, decodeText, encodeText } from "@difx/text";
import { V2dDocument } from "@difx/v2d";
import { basename, dirname, join, resolve } from "pathe";
import { inBatches } from "../../passes/batches.js";
import { scratchName } from "../../passes/scratch.js";
import { type PrepareOptions, withOutput } from "../progress.js";
import { isJobFile, type JobTexts, readJobTexts, readOptional } from "./job-texts.js";
import type { Survey } from "./survey.js";

/** What vex2difx makes of a .v2d now, held in memory. */
export interface Staged {
  /** By the job's name, in order. */
  readonly jobs: ReadonlyMap<string, JobTexts>;
  /** The .joblist and the .nodata, by path; `undefined` for one that is not made. */
  readonly lists: ReadonlyMap<string, Uint8Array | undefined>;
  readonly output: readonly OutputLine[];
}

/** The jobs of the series among what vex2difx wrote, by number. */
function inOrder(inputs: readonly string[], series: string): string[] {
  return inputs
    .filter((input) => isJobFile(input, series))
    .sort((a, b) => compareNames(jobName(a), jobName(b)));
}

export function scheduleOfPass({ directory, view }: Survey): string {
  return resolve(directory, view.globals.values.vex ?? "");
}

function noDataPath({ v2d }: Survey): string {
  return v2d.replace(/(\.[^./]*)?$/, ".nodata");
}

async function removeWhere(host: Host, directory: string, goes: (name: string) => boolean): Promise<void> {
  const paths = (await host.readDirectory(directory))
    .map(({ path }) => path)
    .filter((path) => goes(basename(path)));
  await inBatches(paths, (path) => host.remove(path));
}

/** Runs vex2difx where there is nothing to overwrite. If it fails, half a pass is not left to be taken for a whole one. */
export async function makeInPlace(
  host: Host,
  pass: Survey,
  options: PrepareOptions,
): Promise<{ result: string[]; output: OutputLine[] }> {
  const { directory, series, v2d } = pass;
  try {
    return await withOutput(options, async (program) => inOrder(await host.makeJobs(v2d, program), series));
  } catch (error) {
    await removeWhere(host, directory, (name) => name === `${series}.joblist` || isJobFile(name, series));
    throw error;
  }
}

/**
 * Runs vex2difx without touching the jobs that are there: on a copy of the .v2d under a passing name, beside it so
 * that its relative paths hold. The real names are then put back in what it wrote.
 */
export async function stage(host: Host, pass: Survey, options: PrepareOptions): Promise<Staged> {
  const { directory, series, v2d } = pass;
  const token = scratchName();
  const at = (suffix: string): string => join(directory, token + suffix);
  const vex = scheduleOfPass(pass);
  const reword = (text: string): string =>
    text
      .replaceAll(at(".vex"), () => vex)
      .replaceAll(`${token}.v2d`, () => basename(v2d))
      .replaceAll(token, () => series);
  const restore = (bytes: Uint8Array): Uint8Array => {
    const decoded = decodeText(bytes);
    return encodeText(reword(decoded.text), decoded);
  };
  try {
    const document = new V2dDocument(pass.bytes);
    if (pass.view.globals.places.jobSeries) document.setGlobal("jobSeries", token);
    // vex2difx would put the jobs beside the schedule, away from their .joblist and over any that are there.
    if (dirname(vex) !== directory) {
      await host.writeFile(at(".vex"), await host.readFile(vex));
      document.setGlobal("vex", `${token}.vex`);
    }
    await host.writeFile(at(".v2d"), document.toBytes());
    const { result, output } = await withOutput(
      options,
      (program) => host.makeJobs(at(".v2d"), program),
      reword,
    );
    const jobs = await inBatches(inOrder(result, token), async (input) => {
      const texts = [...(await readJobTexts(host, jobFile(input, "")))];
      const restored = new Map(texts.map(([extension, bytes]) => [extension, restore(bytes)]));
      return [reword(jobName(input)), restored] as const;
    });
    const lists = new Map<string, Uint8Array | undefined>();
    for (const [from, to] of [
      [".joblist", join(directory, `${series}.joblist`)],
      [".nodata", noDataPath(pass)],
    ] as const) {
      const bytes = await readOptional(host, at(from));
      lists.set(to, bytes && restore(bytes));
    }
    return { jobs: new Map(jobs), lists, output };
  } finally {
    await removeWhere(host, directory, (name) => name.startsWith(token));
  }
}
