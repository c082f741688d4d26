import { type HostFiles, jobName } from "@difx/host/core";
import { decodeText } from "@difx/text";
import { dirname, join, resolve } from "pathe";
import { inBatches } from "../../passes/batches.js";
import { PrepareError } from "../progress.js";
import { ALL_EXTENSIONS, type JobTexts, jobDigest, jobValue, LAYOUT, readJobTexts } from "./job-texts.js";
import type { Survey } from "./survey.js";

/** What must happen to one job for it to be what vex2difx makes now. */
export interface JobChange {
  readonly name: string;
  readonly input: string;
  /** Of its new files; `undefined` for a job that is no longer made. */
  readonly digest: string | undefined;
  /** Whether it is new or computes something else, so that no earlier model or output is its own. */
  readonly remade: boolean;
  /** In this order: the output first and the .input last, so that an interruption leaves no stale output in place. */
  readonly aside: readonly string[];
  readonly write: ReadonlyMap<string, Uint8Array>;
}

type Files = Pick<HostFiles, "readFile" | "stat">;

function sameText(a: Uint8Array | undefined, b: Uint8Array): boolean {
  return a !== undefined && decodeText(a).text === decodeText(b).text;
}

/** The results that are older than the .input, which vex2difx run by hand has replaced under them. */
async function olderThanInput(files: Files, stem: string, paths: readonly string[]): Promise<string[]> {
  const [input, ...infos] = await Promise.all([`${stem}.input`, ...paths].map((path) => files.stat(path)));
  return paths.filter(
    (_, index) => (infos[index]?.modified ?? Number.POSITIVE_INFINITY) < (input?.modified ?? 0),
  );
}

async function compareJob(
  files: Files,
  pass: Survey,
  [name, texts]: readonly [string, JobTexts],
  stamped: string | undefined,
  remake: boolean,
): Promise<JobChange> {
  const stem = join(pass.directory, name);
  const output = resolve(pass.directory, jobValue(texts, "OUTPUT FILENAME") || `${stem}.difx`);
  const [old, digest] = await Promise.all([readJobTexts(files, stem), jobDigest(texts)]);
  const base = { name, input: `${stem}.input`, digest };
  const toWrite = (wanted: (extension: string, bytes: Uint8Array) => boolean): JobChange["write"] =>
    new Map(
      [...texts].flatMap(([extension, bytes]) =>
        wanted(extension, bytes) ? [[stem + extension, bytes]] : [],
      ),
    );

  // A job that vex2difx makes as before stays as it is, with whatever has been done to it since.
  const asBefore = !remake && stamped === digest;
  const how = { withVersion: remake };
  if (asBefore || (old.has(".input") && (await jobDigest(old, how)) === (await jobDigest(texts, how)))) {
    const write = toWrite((extension, bytes) =>
      LAYOUT.includes(extension) ? !sameText(old.get(extension), bytes) : !old.has(extension),
    );
    const byHand = stamped !== undefined && stamped !== digest && pass.stamp?.directory === pass.directory;
    const stale = byHand ? await olderThanInput(files, stem, [output, `${stem}.im`, `${stem}.difxlog`]) : [];
    return { ...base, remade: stale.length > 0, aside: [...stale, ...write.keys()], write };
  }
  const isOwn =
    remake ||
    dirname(output) === pass.directory ||
    jobValue(old, "OUTPUT FILENAME") === jobValue(texts, "OUTPUT FILENAME");
  if (!isOwn && (await files.stat(output))) {
    const message = `${output} is there already, and may be another pass's; give ${pass.v2d} another outPath or jobSeries`;
    throw new PrepareError("OUTPUT_EXISTS", message);
  }
  const aside = [output, ...ALL_EXTENSIONS.map((extension) => stem + extension)];
  return { ...base, remade: true, aside, write: toWrite(() => true) };
}

/** Sets the jobs that vex2difx makes now against those that are there. With `remake`, edits to those count for nothing. */
export async function compareJobs(
  files: Files,
  pass: Survey,
  jobs: ReadonlyMap<string, JobTexts>,
  remake: boolean,
): Promise<JobChange[]> {
  const stamped = new Map(pass.stamp?.jobs);
  const made = await inBatches([...jobs], (job) => compareJob(files, pass, job, stamped.get(job[0]), remake));
  const gone = pass.inputs
    .filter((input) => !jobs.has(jobName(input)))
    .map((input) => {
      const aside = ALL_EXTENSIONS.map((extension) => join(pass.directory, jobName(input) + extension));
      return { name: jobName(input), input, digest: undefined, remade: true, aside, write: new Map() };
    });
  return [...made, ...gone];
}
