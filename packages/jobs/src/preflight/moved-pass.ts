import { type FileInfo, type HostFiles, ignoreNotFound, readWith } from "@difx/host/core";
import { KeyValueDocument, type KeyValueEntry } from "@difx/job-files";
import { basename, dirname, isAbsolute, join, relative } from "pathe";
import { covers } from "../allocation/cluster.js";
import type { FileEdit } from "./edits.js";

/** The keys that name files which vex2difx always puts beside the .input. */
const ANCHORS = ["CALC FILENAME", "DELAY FILENAME", "IM FILENAME"];
/** The keys that name the job's own files, which it writes or must have. */
const OWN_FILES = /^(CALC|DELAY|UVW|IM|FLAG|RATE|CORE CONF|OUTPUT) FILENAME$/i;

/** A job whose files say that it is somewhere else. */
export interface Move {
  /** The directory that they name. */
  readonly from: string;
  /** The file and line that first says so. */
  readonly where: string;
  /** What makes them name the job's present directory. */
  readonly edits: readonly FileEdit[];
}

/** Where a host cannot tell files apart, equal size and time is the best evidence. */
function sameFile(a: FileInfo | undefined, b: FileInfo | undefined): boolean {
  if (!a || !b) return false;
  return a.identity && b.identity
    ? a.identity === b.identity
    : a.size === b.size && a.modified === b.modified;
}

/** A link or second mount to the same directory is no move. */
async function isSameDirectory(files: HostFiles, input: string, other: string): Promise<boolean> {
  if (other === dirname(input)) return true;
  const look = (path: string): Promise<FileInfo | undefined> => files.stat(path).catch(() => undefined);
  const [here, there] = await Promise.all([look(dirname(input)), look(other)]);
  if (here?.identity) return sameFile(here, there);
  return sameFile(await look(input), await look(join(other, basename(input))));
}

/** Where a file that the job names is now, if it has moved too. */
async function newPlace(
  files: HostFiles,
  { key, value }: KeyValueEntry,
  from: string,
  to: string,
): Promise<string | undefined> {
  const exists = (path: string): Promise<boolean> => files.stat(path).then(Boolean, () => false);
  const carried = join(to, relative(from, value));
  // The schedule and the data have moved only if they are found at the same place relative to the job.
  if (!OWN_FILES.test(key))
    return covers(dirname(from), value) && (await exists(carried)) ? carried : undefined;
  if (covers(from, value)) return carried;
  return (await exists(dirname(value))) ? undefined : join(to, basename(value));
}

async function repoint(
  files: HostFiles,
  document: KeyValueDocument,
  from: string,
  to: string,
): Promise<void> {
  const moved = new Map<number, string | undefined>();
  for (const entry of document.entries) {
    if (isAbsolute(entry.value)) moved.set(entry.line, await newPlace(files, entry, from, to));
  }
  document.mapValues(({ line }) => moved.get(line));
}

/** Finds whether a job has been moved or copied since it was made, so that DiFX would use the old place. */
export async function findMove(files: HostFiles, input: string): Promise<Move | undefined> {
  const read = (path: string): Promise<KeyValueDocument> => readWith(files, path, KeyValueDocument.parse);
  const documents = new Map([[input, await read(input)]]);
  const calcName = documents.get(input)?.get("CALC FILENAME");
  const calcFile = calcName && join(dirname(input), basename(calcName));
  const calc = calcFile && (await read(calcFile).catch(ignoreNotFound));
  if (calc) documents.set(calcFile, calc);

  for (const [path, document] of documents) {
    const anchor = document.entries.find(
      ({ key, value }) => ANCHORS.includes(key.toUpperCase()) && isAbsolute(value),
    );
    if (!anchor || (await isSameDirectory(files, input, dirname(anchor.value)))) continue;
    const from = dirname(anchor.value);
    const edits: FileEdit[] = [];
    for (const [edited, each] of documents) {
      const before = each.toString();
      await repoint(files, each, from, dirname(input));
      if (each.toString() !== before)
        edits.push({ path: edited, bytes: each.toBytes(), why: `paths moved from ${from}` });
    }
    return { from, where: `${path}:${anchor.line}`, edits };
  }
  return undefined;
}
