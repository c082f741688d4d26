import type { HostFiles } from "@difx/host/core";
import { DifxError, MAX_FILE_BYTES } from "@difx/text";
import { readV2d } from "@difx/v2d";
import { basename, dirname, join, resolve } from "pathe";
import { inBatches } from "../../passes/batches.js";
import { readNote } from "../../passes/rebuild/note.js";
import { isScratch } from "../../passes/scratch.js";
import { createDraft, editDraft } from "../draft/draft.js";
import type { ExperimentDraft, LoadedText } from "../draft/types.js";
import { some } from "../finding.js";
import { filesOfExperiment } from "./move.js";

const SCHEDULE = /\.(vex2?|skd|vix)(\.[a-z]+)?$/i;

type Files = Pick<HostFiles, "readFile" | "readDirectory">;

/** The paths of an experiment's schedules, and of the .v2d files of its passes. */
export interface ExperimentFiles {
  readonly schedules: readonly string[];
  readonly v2dFiles: readonly string[];
}

const isOwn = (path: string): boolean => !basename(path).startsWith(".") && !isScratch(path);

/** The record of one job's rebuild is a .v2d too, but no pass. */
async function passesAmong(files: Files, paths: readonly string[]): Promise<string[]> {
  const v2ds = paths.filter((path) => path.endsWith(".v2d") && isOwn(path));
  const notes = await inBatches(v2ds, (path) => readNote(files, path).catch(() => undefined));
  return v2ds.filter((_, index) => !notes[index]);
}

export async function listExperiment(files: Files, directory: string): Promise<ExperimentFiles> {
  const paths = await filesOfExperiment(files, directory);
  return {
    schedules: paths.filter((path) => dirname(path) === directory && SCHEDULE.test(path) && isOwn(path)),
    v2dFiles: await passesAmong(files, paths),
  };
}

/**
 * The one .v2d of a pass's directory.
 * @throws `NO_TEMPLATE`.
 */
export async function findTemplate(files: Files, directory: string): Promise<string> {
  const paths = (await files.readDirectory(directory)).map(({ path }) => path);
  const found = await passesAmong(files, paths);
  if (found[0] && found.length === 1) return found[0];
  const names = some(found.map((path) => basename(path)));
  throw new DifxError(
    "NO_TEMPLATE",
    `${directory} holds ${names ? `several .v2d files; name one of ${names}` : "no .v2d"}`,
  );
}

/**
 * An experiment's schedule: the one that is named after it, or else its only one.
 * @throws `NO_SCHEDULE`.
 */
export async function findSchedule(files: Files, directory: string): Promise<string> {
  const { schedules } = await listExperiment(files, directory);
  const named = schedules.find((path) => path === join(directory, `${basename(directory)}.vex`));
  const found = named ?? (schedules.length === 1 ? schedules[0] : undefined);
  if (found) return found;
  const names = some(schedules.map((path) => basename(path)));
  throw new DifxError(
    "NO_SCHEDULE",
    `${directory} holds ${names ? `several schedules; name one of ${names}` : "no schedule"}`,
  );
}

async function load(files: Files, file: string): Promise<LoadedText> {
  return { file, content: await files.readFile(file, { maxBytes: MAX_FILE_BYTES }) };
}

function passOf(directory: string, v2d: string): ExperimentDraft["pass"] {
  if (dirname(v2d) === directory) return undefined;
  if (dirname(dirname(v2d)) !== directory)
    throw new DifxError("NOT_A_PASS", `${v2d} is not in a pass of ${directory}`);
  const name = basename(dirname(v2d)).replaceAll("_", " ");
  return {
    name,
    type: (["clock", "test"] as const).find((type) => name.toLowerCase().startsWith(type)) ?? "production",
  };
}

/**
 * Reads an experiment back into a draft. With `v2d`, that is the pass as it stands; rename `pass` to add another like
 * it. Without, it is a new pass of one of the experiment's schedules. Changing `directory` moves the experiment.
 * @throws `NO_SCHEDULE`, `NOT_A_PASS` or a `HostError`.
 */
export async function readExperiment(
  files: Files,
  path: string,
  { v2d, schedule }: { readonly v2d?: string | undefined; readonly schedule?: string | undefined } = {},
): Promise<ExperimentDraft> {
  const directory = resolve("/", path);
  const template = v2d === undefined ? undefined : await load(files, v2d);
  const named = template && readV2d(template.content).globals.values.vex;
  const vex =
    schedule ?? (v2d && named ? resolve(dirname(v2d), named) : await findSchedule(files, directory));
  const draft = createDraft({
    name: basename(directory),
    workingDirectory: dirname(directory),
    schedule: await load(files, vex),
    template,
  });
  const placed = editDraft(draft, { directory, vexName: basename(vex), origin: { directory, v2d } });
  if (!template) return placed;
  const { values } = readV2d(template.content).globals;
  // A line that ends in -1 and is still there was kept on purpose.
  return editDraft(placed, {
    pass: passOf(directory, template.file),
    v2dName: basename(template.file),
    jobSeries: values.jobSeries,
    dropFlagged: false,
  });
}
