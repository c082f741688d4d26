import { type HostFiles, jobName, readWith } from "@difx/host/core";
import { DifxError } from "@difx/text";
import { readV2d } from "@difx/v2d";
import { basename, dirname, join } from "pathe";
import { inBatches } from "../batches.js";
import { isScratch } from "../scratch.js";
import { readSeriesList, seriesOf } from "../series.js";
import { readNote, rebuildV2dNames } from "./note.js";

async function listedSource(files: HostFiles, input: string): Promise<string | undefined> {
  const list = await readSeriesList(files, input);
  // Another tool's rebuild leaves a .joblist of its one job, whose .v2d says nothing about the others.
  const named = list?.jobs.some(({ name }) => name === jobName(input)) && list.header.v2d;
  const path = named && join(dirname(input), basename(named));
  return path && (await files.stat(path)) ? path : undefined;
}

/**
 * The .v2d that a job was made from: the one that its .joblist names, or else the only one for its series. With
 * the pass's gone, that of the job's own last rebuild will do.
 * @throws `NO_V2D`.
 */
export async function findSourceV2d(files: HostFiles, input: string): Promise<string> {
  const listed = await listedSource(files, input);
  if (listed) return listed;
  const { series } = seriesOf(input);
  const paths = (await files.readDirectory(dirname(input))).map(({ path }) => path);
  const all = paths.filter((path) => /\.v2d$/i.test(path) && !isScratch(path));
  const isOfOneJob = (path: string): boolean =>
    basename(path).startsWith(`${series}-`) &&
    /^\d+(\.rebuild)?\.v2d$/.test(basename(path).slice(series.length + 1));
  const seriesIn = (path: string): Promise<string | undefined> =>
    readWith(files, path, readV2d).then(
      ({ jobSeries }) => jobSeries,
      () => undefined,
    );
  const whole = all.filter((path) => !isOfOneJob(path));
  const found = (
    await inBatches(whole, async (path) => ((await seriesIn(path)) === series ? path : []))
  ).flat();
  if (found.length > 1) {
    const names = found.map((path) => basename(path)).join(", ");
    throw new DifxError(
      "NO_V2D",
      `${input}: it could have been made from any of ${names}; say which .v2d to use`,
    );
  }
  for (const path of rebuildV2dNames(input).filter((name) => all.includes(name))) {
    if ((await readNote(files, path)) || (await seriesIn(path)) === series) found.push(path);
  }
  if (found[0]) return found[0];
  throw new DifxError(
    "NO_V2D",
    `${input}: no .v2d beside it makes the series ${series}; say which .v2d to use`,
  );
}

/** Whether a file is the .v2d of a rebuild of this job, by any tool, and not that of a whole pass. */
export async function isRebuildV2d(
  files: HostFiles,
  path: string,
  input: string,
  source: string | undefined,
): Promise<boolean> {
  if (await readNote(files, path)) return true;
  if (source === undefined || path === source) return false;
  const { jobSeries, startSeries, mjdStart } = (await readWith(files, path, readV2d)).globals.values;
  const { series, number } = seriesOf(input);
  return jobSeries === series && startSeries === number && (number > 1 || mjdStart !== undefined);
}

/** Where the .v2d of a rebuild is kept. A pass's own .v2d never loses its name to it. */
export async function placeRebuildV2d(files: HostFiles, input: string, source: string): Promise<string> {
  const [usual, spare] = rebuildV2dNames(input);
  const isFree = !(await files.stat(usual)) || (await isRebuildV2d(files, usual, input, source));
  return isFree && !(await files.stat(spare)) ? usual : spare;
}
