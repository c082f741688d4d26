// Ten thousand jobs are 8 MB of JSON, nearly all of which says what the job before said. A browser takes longer to
// read that than to draw it, so a packed snapshot has only what cannot be foreseen.
import type { ListedJob } from "@difx/jobs/core";
import type { Snapshot } from "./events.js";

type Fields = Readonly<Record<string, unknown>>;

/** The fields that differ from those expected, and in `without` the expected ones that are absent. */
type Patch = Fields & { readonly without?: readonly string[] };

export interface PackedSnapshot extends Omit<Snapshot, "jobs"> {
  readonly jobs: readonly Patch[];
}

function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isObject(a) || !isObject(b) || Array.isArray(a) !== Array.isArray(b)) return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && isSame(a[key], b[key]))
  );
}

/** The job before, with the next id and order, and with the files that go with `input`. */
function expected(input: string, before: ListedJob | undefined): Fields {
  if (!before) return {};
  const stem = input.slice(0, -".input".length);
  return {
    ...before,
    id: before.id + 1,
    order: before.order + 1,
    name: stem.slice(stem.lastIndexOf("/") + 1),
    log: `${stem}.difxlog`,
    details: before.details && { ...before.details, output: `${stem}.difx` },
  };
}

function patchOf(guess: Fields, truth: Fields): Patch {
  const patch: Record<string, unknown> = {};
  for (const key in truth) {
    const [guessed, value] = [guess[key], truth[key]];
    if (key === "details" && isObject(guessed) && isObject(value)) patch[key] = patchOf(guessed, value);
    else if (!isSame(guessed, value)) patch[key] = value;
  }
  const without = Object.keys(guess).filter((key) => guess[key] !== undefined && truth[key] === undefined);
  return without.length > 0 ? { ...patch, without } : patch;
}

/** Writes over `guess`. */
function patched(guess: Record<string, unknown>, patch: Patch): Fields {
  for (const key in patch) {
    const [guessed, value] = [guess[key], patch[key]];
    if (key === "without") for (const absent of value as string[]) guess[absent] = undefined;
    else if (key === "details" && isObject(guessed) && isObject(value)) patched(guessed, value);
    else guess[key] = value;
  }
  return guess;
}

export function packJobs(jobs: readonly ListedJob[]): Patch[] {
  return jobs.map((job, index) => patchOf(expected(job.input, jobs[index - 1]), job as unknown as Fields));
}

/** Jobs share the parts that are the same, such as their experiment. */
export function unpackJobs(patches: readonly Patch[]): ListedJob[] {
  let job: ListedJob | undefined;
  return patches.map((patch) => {
    job = patched(expected((patch.input ?? job?.input) as string, job), patch) as unknown as ListedJob;
    return job;
  });
}
