import { type HostFiles, ignoreNotFound } from "@difx/host/core";
import { decodeText, MAX_FILE_BYTES } from "@difx/text";
import { join } from "pathe";
import { isOfSeries } from "./job-texts.js";

/** What a series of jobs was made from, kept beside them so that a change is noticed whatever the files' times say. */
export interface Stamp {
  readonly format: 1;
  readonly v2d: string;
  /** Where the jobs were when they were made. */
  readonly directory: string;
  /** One digest of the .v2d, its schedule and its file lists. Empty while jobs are being replaced. */
  readonly sources: string;
  /** Each job's name, with a digest of its files as vex2difx wrote them. */
  readonly jobs: readonly (readonly [name: string, digest: string])[];
}

function stampPath(directory: string, series: string): string {
  return join(directory, `.${series}.made.json`);
}

function isJob(entry: unknown, series: string): boolean {
  const [name, hash] = Array.isArray(entry) ? entry : [];
  return typeof name === "string" && typeof hash === "string" && isOfSeries(name, series);
}

/** `undefined` for one that is absent or damaged: the jobs are then judged as if made by hand. */
export async function readStamp(
  files: Pick<HostFiles, "readFile">,
  directory: string,
  series: string,
): Promise<Stamp | undefined> {
  const bytes = await files
    .readFile(stampPath(directory, series), { maxBytes: MAX_FILE_BYTES })
    .catch(ignoreNotFound);
  try {
    const stamp: Stamp | undefined = bytes && JSON.parse(decodeText(bytes).text);
    return stamp?.format === 1 && stamp.jobs.every((job) => isJob(job, series)) ? stamp : undefined;
  } catch {
    return undefined;
  }
}

export function writeStamp(
  files: Pick<HostFiles, "writeFile">,
  directory: string,
  series: string,
  stamp: Stamp,
): Promise<void> {
  return files.writeFile(stampPath(directory, series), `${JSON.stringify(stamp)}\n`);
}
