import { directoryFileNames, ModuleDirectory } from "@difx/mark5";
import { isAbsolute, join } from "pathe";
import { HostError, ignoreNotFound } from "../core/errors.js";
import type { Host, ProgramOptions } from "../core/host.js";
import { checkModulePlace } from "../core/mark5/requests.js";
import type { DirectoryFile, ModulePlace } from "../core/mark5/units.js";
import { followUnit } from "./follow.js";

const MAX_BYTES = 32 * 1024 * 1024;

/** A file on the host, a module on its unit, or a module in the host's own `MARK5_DIR_PATH`. */
export type DirectorySource =
  | { readonly file: string }
  | { readonly vsn: string; readonly unit?: string | undefined };

export interface LoadedDirectory {
  readonly path: string;
  /** `undefined` if there is no such file. */
  readonly directory: ModuleDirectory | undefined;
}

export interface GenerateOptions extends ProgramOptions {
  /** From the unit's status messages. */
  readonly onProgress?: ((scans: number, total: number) => void) | undefined;
}

function parsed({ path, bytes }: DirectoryFile): LoadedDirectory {
  return { path, directory: bytes && ModuleDirectory.parse(bytes, { file: path }) };
}

/** Reads a module's directory. A file that is absent is no error; one that cannot be read is. */
export async function loadDirectory(
  host: Host,
  source: DirectorySource,
  options: ProgramOptions = {},
): Promise<LoadedDirectory> {
  const read = async (path: string): Promise<LoadedDirectory> => {
    const reading = host.readFile(path, { maxBytes: MAX_BYTES, signal: options.signal });
    return parsed({ path, bytes: await reading.catch(ignoreNotFound) });
  };
  if ("file" in source) return read(source.file);
  const { vsn, unit } = source;
  if (unit !== undefined) return parsed(await host.readDirectoryFile({ unit, vsn }, options));

  const [dirlist, dir] = directoryFileNames(vsn);
  const { name, environment } = await host.describe();
  const folder = environment.MARK5_DIR_PATH;
  if (!folder || !isAbsolute(folder)) {
    const problem = folder ? "is not an absolute path" : "is not set";
    throw new HostError(
      "NOT_FOUND",
      `MARK5_DIR_PATH ${problem} on ${name}; name the unit of ${vsn}, or its file`,
    );
  }
  const first = await read(join(folder, dir));
  const second = first.directory ? first : await read(join(folder, dirlist));
  return second.directory ? second : first;
}

/** Has mk5dir read the module, and reads what it wrote. An abort sends `stopdir`. */
export async function generateDirectory(
  host: Host,
  module: ModulePlace,
  { onProgress, ...options }: GenerateOptions = {},
): Promise<LoadedDirectory & { readonly directory: ModuleDirectory }> {
  const place = checkModulePlace(module);
  const file = await followUnit(
    host,
    {
      unit: place.unit,
      stop: "stopdir",
      // mk5dir puts the number of scans where the position would be.
      onStatus:
        onProgress &&
        (({ state, scanNumber, position }): void => {
          if (state === "GetDirectory" && position > 0 && scanNumber <= position)
            onProgress(scanNumber, position);
        }),
    },
    options,
    (signal) => host.readDirectoryFile(place, { ...options, generate: true, signal }),
  );
  const { path, directory } = parsed(file);
  if (directory) return { path, directory };
  throw new HostError("PROGRAM_FAILED", `mk5dir did not write ${path} on ${place.unit}`);
}

/** The same, for work that cannot do without it. @throws `NOT_FOUND`. */
export async function requireDirectory(
  host: Host,
  source: DirectorySource,
  options: ProgramOptions,
): Promise<LoadedDirectory & { readonly directory: ModuleDirectory }> {
  const { path, directory } = await loadDirectory(host, source, options);
  if (directory) return { path, directory };
  const advice =
    "file" in source ? "" : `${source.unit ? ` on ${source.unit}` : ""}; generate the directory first`;
  throw new HostError("NOT_FOUND", `${path}: no such file${advice}`);
}
