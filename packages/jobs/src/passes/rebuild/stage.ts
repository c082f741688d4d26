import {
  type Host,
  type HostFiles,
  ignoreNotFound,
  jobFile,
  type ModelOptions,
  readJob,
  readWith,
} from "@difx/host/core";
import { type JobListEntry, KeyValueDocument, parseJobList } from "@difx/job-files";
import { DifxError, MAX_FILE_BYTES } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { V2dDocument } from "@difx/v2d";
import { fixVex } from "@difx/vex";
import { basename, dirname } from "pathe";
import { layoutFiles } from "./layout.js";
import { withNote } from "./note.js";
import type { RebuildPlan } from "./plan.js";

// The new job is made whole, model and all, under a scratch name before any file of the old one is touched. That
// is done in the pass's own directory, so that each relative path in the .v2d means what it did for the pass.

export type RebuildHost = HostFiles & Pick<Host, "attach" | "makeJobs" | "makeModel">;

/** A rebuilt job that waits under scratch names. */
export interface StagedJob {
  /** Each file and the path that it is to have, with the .input last. */
  readonly moves: readonly (readonly [from: string, to: string])[];
  readonly entry: JobListEntry | undefined;
  readonly stations: readonly string[];
  readonly scans: readonly string[];
  readonly startMjd: number;
  readonly stopMjd: number;
}

const SIDE_FILES = [".im", ".flag", ".channelflags", ".machines", ".threads"];

/** vex2difx writes jobs beside the schedule and refuses one that is not plain text, so it may need a copy. */
async function stageSchedule(files: HostFiles, { vex }: RebuildPlan, scratch: string): Promise<string> {
  const read = (path: string): Promise<Uint8Array> => files.readFile(path, { maxBytes: MAX_FILE_BYTES });
  const { bytes, fixes } = fixVex(await read(vex), { file: vex });
  const isPlain = fixes.every(({ code }) => code === "NO_LAST_NEWLINE") && /^[\w.+-]+$/.test(basename(vex));
  if (isPlain && dirname(vex) === dirname(scratch)) return basename(vex);
  await files.writeFile(`${scratch}.vex`, bytes);
  const shelves = await read(vex.replace(/(\.[^./]*)?$/, ".shelf")).catch(ignoreNotFound);
  if (shelves) await files.writeFile(`${scratch}.shelf`, shelves);
  return `${basename(scratch)}.vex`;
}

/** Runs vex2difx, and returns the one .input that it makes. */
async function cutJob(
  host: RebuildHost,
  plan: RebuildPlan,
  scratch: string,
  options: ModelOptions,
): Promise<string> {
  const document = new V2dDocument(plan.v2d.text);
  document.setGlobal("vex", await stageSchedule(host, plan, scratch));
  document.setGlobal("jobSeries", basename(scratch));
  // With these, vex2difx would rewrite the threads file that other jobs share.
  if (document.getGlobal("threadsFile")) for (const key of ["nCore", "nThread"]) document.deleteGlobal(key);
  await host.writeFile(`${scratch}.v2d`, document.toBytes());
  const made = (await host.makeJobs(`${scratch}.v2d`, options)).filter((path) => path.startsWith(scratch));
  if (made.length === 1) return made[0] as string;
  throw new DifxError(
    "NOT_ONE_JOB",
    `${plan.input}: vex2difx makes ${made.length} jobs of it without ${plan.skip.join(", ")}`,
  );
}

/** Gives a staged .input or .calc the job's own paths, under a name that nothing takes for a job. */
async function rename(files: HostFiles, plan: RebuildPlan, made: string, extension: string): Promise<string> {
  const [path, stem] = [`${jobFile(made, extension)}.new`, basename(jobFile(made, ""))];
  await files.move(jobFile(made, extension), path);
  const document = await readWith(files, path, KeyValueDocument.parse);
  const isAway = dirname(made) !== dirname(plan.input);
  document.mapValues(({ key, value }) => {
    const name = basename(value);
    if (key === "VEX FILE") return name === basename(plan.vex) ? undefined : plan.vex;
    if (!name.startsWith(`${stem}.`)) return undefined;
    const ending = name.slice(stem.length);
    if (isAway) return ending === ".difx" ? plan.output : jobFile(plan.input, ending);
    return value.slice(0, -name.length) + plan.name + ending;
  });
  await files.writeFile(path, document.toBytes());
  return path;
}

/** Makes the job under the scratch stem. The caller removes whatever has that stem afterwards. */
export async function stageJob(
  host: RebuildHost,
  plan: RebuildPlan,
  scratch: string,
  options: ModelOptions,
): Promise<StagedJob> {
  const made = await cutJob(host, plan, scratch, options);
  const { facts, calc, definition } = await readJob(host, made);
  const input = await rename(host, plan, made, ".input");
  const stations = facts.telescopes;
  const dropped = plan.stations.filter((station) => !stations.includes(station));
  if (stations.length < 2) {
    throw new DifxError(
      "TOO_FEW_STATIONS",
      `${plan.input}: vex2difx finds no data for ${dropped.join(", ")} either; a job needs two stations`,
    );
  }

  const scratchCalc = await host.readFile(jobFile(made, ".calc"));
  const calcFile = await rename(host, plan, made, ".calc");
  await host.writeFile(jobFile(made, ".calc"), scratchCalc);
  await host.makeModel(jobFile(made, ".calc"), options);

  // Should vex2difx have dropped a station by itself, the layout no longer fits, and machines are chosen afresh.
  const layout = plan.layout?.datastreams.length === facts.stations.length ? plan.layout : undefined;
  for (const [extension, text] of layout ? await layoutFiles(host, plan.input, layout) : []) {
    await host.writeFile(jobFile(made, extension), text);
  }
  const rebuilt = { ...plan.rebuilt, missing: [...plan.rebuilt.missing, ...dropped] };
  await host.writeFile(`${scratch}.v2d`, withNote(plan.v2d.text, plan.input, plan.source, rebuilt));
  const moves: [string, string][] = [
    [`${scratch}.v2d`, plan.v2d.file],
    [calcFile, jobFile(plan.input, ".calc")],
  ];
  for (const extension of SIDE_FILES) {
    if (await host.stat(jobFile(made, extension)))
      moves.push([jobFile(made, extension), jobFile(plan.input, extension)]);
  }
  const list = await readWith(host, `${scratch}.joblist`, parseJobList).catch(ignoreNotFound);
  return {
    moves: [...moves, [input, plan.input]],
    entry: list?.jobs[0],
    stations,
    scans: calc?.scans.map(({ identifier }) => identifier) ?? [],
    startMjd: facts.startMjd,
    stopMjd: facts.startMjd + definition.executeTime / SECONDS_PER_DAY,
  };
}
