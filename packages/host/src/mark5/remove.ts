import type { DirectoryScan, ModuleDirectory } from "@difx/mark5";
import { HostError } from "../core/errors.js";
import type { Host, ProgramOptions } from "../core/host.js";
import { type DirectorySource, loadDirectory, requireDirectory } from "./directory.js";

/** The change to one file. */
export interface DirectoryEdit {
  readonly path: string;
  /** Where the file as it was is kept. */
  readonly backup: string;
  /** The lines to take out, as scan numbers. A damaged line has a number but is not among `scans`. */
  readonly numbers: readonly number[];
  readonly scans: readonly DirectoryScan[];
  /** How many scans are left. */
  readonly left: number;
  /** The text that the numbers refer to. */
  readonly before: string;
}

export interface RemovalPlan {
  readonly source: DirectorySource;
  /** The file that was named, then the module's other directory file if it lists those scans too. */
  readonly edits: readonly DirectoryEdit[];
}

/** Blanks apart, since the original guiServer does not keep them. */
function isSame(a: ModuleDirectory | undefined, b: ModuleDirectory | undefined): boolean {
  const words = (directory: ModuleDirectory | undefined): string =>
    String(directory).replace(/\s+/g, " ").trim();
  return words(a) === words(b);
}

function notShared(path: string, unit: string): HostError {
  const why = "is not a file that the host shares, so it must be edited on the unit itself";
  return new HostError("ACCESS_DENIED", `${path} on ${unit} ${why}`);
}

async function editOf(
  host: Host,
  path: string,
  directory: ModuleDirectory,
  numbers: readonly number[],
): Promise<DirectoryEdit> {
  let suffix = 0;
  while (await host.stat(`${path}.${suffix}`)) suffix++;
  const chosen = new Set(numbers);
  const scans = directory.scans.filter(({ number }) => chosen.has(number));
  const left = directory.scans.length - scans.length;
  return { path, backup: `${path}.${suffix}`, numbers, scans, left, before: String(directory) };
}

/** mpifxcorr prefers a module's .dirlist and mk5cp knows only its .dir, so a scan must go from both. */
async function twinEdit(host: Host, { path, scans }: DirectoryEdit): Promise<DirectoryEdit[]> {
  const file = path.endsWith(".dir") ? `${path}list` : path.replace(/\.dirlist$/, ".dir");
  const { directory } = file === path ? { directory: undefined } : await loadDirectory(host, { file });
  const keyOf = ({ name, startByte }: DirectoryScan): string => `${startByte} ${name}`;
  const keys = new Set(scans.map(keyOf));
  const numbers = directory?.scans.filter((scan) => keys.has(keyOf(scan))).map(({ number }) => number) ?? [];
  return directory && numbers.length > 0 ? [await editOf(host, file, directory, numbers)] : [];
}

/** Works out which entries a selection takes out of a directory. Nothing is changed. */
export async function planRemoval(
  host: Host,
  source: DirectorySource,
  scans: string,
  options: ProgramOptions = {},
): Promise<RemovalPlan> {
  let { path, directory } = await requireDirectory(host, source, options);
  if ("vsn" in source && source.unit !== undefined) {
    const here = (await loadDirectory(host, { file: path }, options)).directory;
    if (!here || !isSame(here, directory)) throw notShared(path, source.unit);
    directory = here;
  }
  const edit = await editOf(host, path, directory, directory.select(scans));
  return { source, edits: [edit, ...(await twinEdit(host, edit))] };
}

/** Writes the backups, then the files. If it fails or is aborted, the files are put back as they were. */
export async function applyRemoval(
  host: Host,
  { source, edits }: RemovalPlan,
  options: ProgramOptions = {},
): Promise<void> {
  const changes: (DirectoryEdit & { readonly old: Uint8Array; readonly edited: ModuleDirectory })[] = [];
  for (const edit of edits) {
    const { directory } = await requireDirectory(host, { file: edit.path }, options);
    if (String(directory) !== edit.before || (await host.stat(edit.backup)))
      throw new HostError("BAD_REQUEST", `${edit.path} has changed meanwhile; nothing was removed`);
    changes.push({ ...edit, old: directory.toBytes(), edited: directory.removeScans(edit.numbers) });
  }
  const written: typeof changes = [];
  try {
    for (const change of changes) {
      await host.writeFile(change.backup, change.old, { signal: options.signal });
      await host.writeFile(change.path, change.edited.toBytes(), { signal: options.signal });
      written.push(change);
    }
    if (!("vsn" in source) || source.unit === undefined) return;
    // The host's file could be only a copy of the unit's, under the same path.
    const { path, directory } = await loadDirectory(host, source, options);
    if (!isSame(directory, changes[0]?.edited)) throw notShared(path, source.unit);
  } catch (error) {
    for (const { path, old } of written) await host.writeFile(path, old);
    throw error;
  }
}
