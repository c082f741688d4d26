import { type HostFiles, readWith } from "@difx/host/core";
import { parseJobList } from "@difx/job-files";
import { MAX_FILE_BYTES } from "@difx/text";
import { readV2d, type V2dView } from "@difx/v2d";
import { basename, dirname, join, resolve } from "pathe";
import { inBatches } from "../../passes/batches.js";
import { digest, isJobFile, isOfSeries, readOptional } from "./job-texts.js";
import { readStamp, type Stamp } from "./stamp.js";

/** How the jobs of a .v2d stand. */
export interface JobsStatus {
  /**
   * `none` if there are no jobs; `changed` if the .v2d, its schedule or a file list has changed since they were made;
   * `incomplete` if only some jobs are gone.
   */
  readonly state: "none" | "current" | "changed" | "incomplete";
  /** The jobs as last made, gone or not. */
  readonly inputs: readonly string[];
  /** Whether `updateJobs` has been here. Otherwise only the files' times can tell of a change. */
  readonly tracked: boolean;
}

export interface Survey extends JobsStatus {
  readonly v2d: string;
  readonly bytes: Uint8Array;
  readonly view: V2dView;
  readonly directory: string;
  readonly series: string;
  readonly sources: string;
  readonly stamp: Stamp | undefined;
  /** Whether the directory holds nothing that vex2difx would overwrite, or that a new job would take for its own. */
  readonly clear: boolean;
}

type Files = Pick<HostFiles, "readFile" | "stat" | "readDirectory">;

export function fileListsOf({ antennas, datastreams }: V2dView): string[] {
  return [...antennas, ...datastreams].flatMap(({ values }) => [...values.filelist, ...values.mark6filelist]);
}

/** The jobs in a .joblist that vex2difx wrote for this .v2d. */
async function listedJobs(files: Files, path: string, v2d: string, series: string): Promise<string[]> {
  const list = await readWith(files, path, parseJobList).catch(() => undefined);
  const names = list?.header?.v2d === basename(v2d) ? list.jobs.map(({ name }) => name) : [];
  return names.filter((name) => isOfSeries(name, series));
}

export async function survey(files: Files, v2d: string): Promise<Survey> {
  const directory = dirname(v2d);
  const bytes = await files.readFile(v2d, { maxBytes: MAX_FILE_BYTES });
  const view = readV2d(bytes, { file: v2d });
  const series = basename(view.jobSeries ?? "");
  const named = [view.globals.values.vex ?? [], fileListsOf(view)]
    .flat()
    .map((path) => resolve(directory, path));
  const parts = await inBatches([v2d, ...named], async (path) => {
    // What cannot be read is for the check before vex2difx to report.
    const content = path === v2d ? bytes : await readOptional(files, path).catch(() => undefined);
    return {
      hash: content && (await digest(content)),
      modified: content ? ((await files.stat(path))?.modified ?? 0) : 0,
    };
  });
  const sources = await digest(parts.map(({ hash }) => hash).join());

  const entries = new Map(
    (await files.readDirectory(directory)).map((entry) => [basename(entry.path), entry]),
  );
  const found = await readStamp(files, directory, series);
  // Two .v2d files may share a series, and then the last one to be used owns the stamp.
  const stamp = found?.v2d === basename(v2d) ? found : undefined;
  const names =
    stamp?.jobs.map(([name]) => name) ??
    (await listedJobs(files, join(directory, `${series}.joblist`), v2d, series));
  const present = names.flatMap((name) => entries.get(`${name}.input`) ?? []);
  const newest = parts.reduce((latest, { modified }) => Math.max(latest, modified), 0);
  const unchanged = stamp ? stamp.sources === sources : present.every(({ modified }) => modified >= newest);
  const whole = names.every((name) => entries.has(`${name}.input`) && entries.has(`${name}.calc`));
  const hasJobs = [...entries.keys()].some((name) => name.endsWith(".input") && isJobFile(name, series));
  return {
    state: !hasJobs
      ? "none"
      : !unchanged || present.length === 0
        ? "changed"
        : whole
          ? "current"
          : "incomplete",
    inputs: names.map((name) => join(directory, `${name}.input`)),
    tracked: stamp !== undefined,
    clear: [...entries.keys()].every((name) => name !== `${series}.joblist` && !isJobFile(name, series)),
    ...{ v2d, bytes, view, directory, series, sources, stamp },
  };
}

/** Tells whether the jobs of a .v2d are there and up to date. It changes nothing. */
export async function jobsStatus(files: Files, v2d: string): Promise<JobsStatus> {
  const { state, inputs, tracked } = await survey(files, v2d);
  return { state, inputs, tracked };
}
