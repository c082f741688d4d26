import { type FileInfo, type HostFiles, JOB_EXTENSIONS, jobName, readWith } from "@difx/host/core";
import { KeyValueDocument } from "@difx/job-files";
import { basename, dirname, resolve } from "pathe";
import { findMove } from "../../preflight/moved-pass.js";
import { inputsIn } from "../locate/walk.js";
import { rebuildV2dNames } from "../rebuild/note.js";
import { findSourceV2d, isRebuildV2d } from "../rebuild/source.js";
import { seriesOf } from "../series.js";

const KNOWN = new Set([...JOB_EXTENSIONS, ".runs", ".channelflags", ".input.env"]);
/** These serve a whole pass, whatever they are called. */
const OF_THE_PASS = /\.(v2d|vex|joblist|nodata|filelist)$/i;

const withoutSuffix = (path: string): string => path.replace(/\.\d+$/, "");

/** One directory's entries, by the job that each belongs to and by the file that each is a copy of. */
export class DirectoryIndex {
  readonly #byJob = new Map<string, string[]>();
  readonly #copies = new Map<string, string[]>();

  constructor(entries: readonly FileInfo[]) {
    for (const input of inputsIn({ entries })) this.#byJob.set(jobName(input), []);
    for (const { path } of entries) {
      const original = withoutSuffix(path);
      if (!this.#copies.get(original)?.push(path)) this.#copies.set(original, [path]);
      // The longest name wins, so that the job `a.b` keeps its files when the job `a` goes.
      const name = basename(path);
      let dot = name.lastIndexOf(".");
      while (dot > 0 && !this.#byJob.has(name.slice(0, dot))) dot = name.lastIndexOf(".", dot - 1);
      if (dot > 0) this.#byJob.get(name.slice(0, dot))?.push(path);
    }
  }

  /** A job with no number shares its name with the pass's files, so only the known kinds are its own. */
  ofJob(input: string): string[] {
    const name = jobName(input);
    const isNumbered = seriesOf(input).series !== name;
    return (this.#byJob.get(name) ?? []).filter((path) => {
      const ending = withoutSuffix(basename(path).slice(name.length));
      return isNumbered ? !OF_THE_PASS.test(ending) : KNOWN.has(ending);
    });
  }

  /** The file, if it is there, and its copies with a numeric suffix. */
  versionsOf(path: string): string[] {
    return this.#copies.get(path) ?? [];
  }
}

/** Output that the .v2d sent to another directory. That of a copied job is the original's, and stays. */
async function outputElsewhere(files: HostFiles, input: string): Promise<string | undefined> {
  const named = (await readWith(files, input, KeyValueDocument.parse)).get("OUTPUT FILENAME");
  const output = named && resolve(dirname(input), named);
  if (!output || basename(output) !== `${jobName(input)}.difx`) return undefined;
  const [here, there] = await Promise.all([input, output].map((path) => files.stat(dirname(path))));
  const isBeside = (here?.identity ?? here?.path) === (there?.identity ?? there?.path);
  return !there || isBeside || (await findMove(files, input)) ? undefined : output;
}

/** All that belongs to one job: `<job>.*` with its earlier copies, the .v2d of its rebuilds, and its output. */
export async function filesOfJob(
  files: HostFiles,
  input: string,
  indexOf: (directory: string) => Promise<DirectoryIndex>,
): Promise<string[]> {
  const index = await indexOf(dirname(input));
  const paths = index.ofJob(input);
  const v2ds = rebuildV2dNames(input).flatMap((path) => index.versionsOf(path));
  const source = v2ds.length > 0 ? await findSourceV2d(files, input).catch(() => undefined) : undefined;
  for (const path of v2ds) if (await isRebuildV2d(files, path, input, source)) paths.push(path);
  // A .input that is too damaged to read can still be deleted.
  const output = await outputElsewhere(files, input).catch(() => undefined);
  if (output) paths.push(...(await indexOf(dirname(output))).versionsOf(output));
  return paths;
}
