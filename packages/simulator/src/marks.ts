import { appendFile, open, readdir, readFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { parseCalc, parseInput } from "@difx/job-files";
import { decodeText, splitLines } from "@difx/text";
import { parseSwinFileName } from "@difx/visibilities";

/** The file that marks a .difx folder as simulated. After its first line it lists what the simulator wrote there. */
const MARKER = "SIMULATED";
const MARKER_TEXT = "These files hold noise from @difx/simulator, not correlated data:";

/** The `CALC PROGRAM` of a simulated .im. */
export const SIMULATED_CALC_PROGRAM = "SIMULATED";

/** The `vex2difx` in the header of a simulated .joblist. */
export const SIMULATED_VEX2DIFX = "simulated";

/** The version of DiFX that simulated files name. */
export const DIFX_VERSION = "2.9.0";

const JOB_MARK = "@ SIMULATED: made by the stand-in for vex2difx from @difx/simulator @";

/** For `catch`: a file that is not there gives `undefined`, and any other failure stands. */
export function ignoreAbsent(error: NodeJS.ErrnoException): undefined {
  if (["ENOENT", "ENOTDIR", "NOT_FOUND", "NOT_A_DIRECTORY"].includes(error.code ?? "")) return undefined;
  throw error;
}

/** Files that are not this machine's. A `Host` of `@difx/host` is such a thing. */
export interface MarkedFiles {
  /** Like `readDirectory`, it fails with the code `NOT_FOUND` for what is not there. */
  readFile(path: string, options: { readonly length?: number | undefined }): Promise<Uint8Array>;
  readDirectory(path: string): Promise<readonly { readonly path: string }[]>;
}

const OWN_FILES: MarkedFiles = {
  async readFile(path, { length }): Promise<Uint8Array> {
    if (length === undefined) return readFile(path);
    const file = await open(path);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length)).finally(() => file.close());
    return buffer.subarray(0, bytesRead);
  },
  readDirectory: async (path) => (await readdir(path)).map((name) => ({ path: join(path, name) })),
};

/** The path of a job's file with another extension. */
export function sibling(path: string, extension: string): string {
  return path.replace(/\.(input|calc)$/i, "") + extension;
}

/** Notes files as simulated. Called before they are made, so that none is ever there unmarked. */
export async function markOutput(folder: string, names: readonly string[]): Promise<void> {
  const marked = (await readdir(folder)).includes(MARKER);
  await appendFile(join(folder, MARKER), [...(marked ? [] : [MARKER_TEXT]), ...names, ""].join("\n"));
}

/** The names in a .difx folder, by who wrote them. Both lists are empty if there is no such folder. */
export async function sortOutput(
  folder: string,
  files: MarkedFiles = OWN_FILES,
): Promise<{ simulated: string[]; real: string[] }> {
  const entries = (await files.readDirectory(folder).catch(ignoreAbsent)) ?? [];
  const names = entries.map(({ path }) => basename(path));
  const marked = names.includes(MARKER);
  const listed = new Set(
    marked ? splitLines(decodeText(await files.readFile(join(folder, MARKER), {})).text) : [],
  );
  // In a marked folder, only a visibility file that is not listed can have come from a real run.
  const isReal = (name: string): boolean =>
    !marked || (parseSwinFileName(name) !== undefined && !listed.has(name));
  return { simulated: names.filter((name) => !isReal(name)), real: names.filter(isReal) };
}

/** The first kilobyte of a file; empty if there is no such file. */
async function readHead(path: string, files: MarkedFiles): Promise<string> {
  const bytes = await files.readFile(path, { length: 1024 }).catch(ignoreAbsent);
  return bytes ? decodeText(bytes).text : "";
}

export async function isSimulatedModel(path: string, files: MarkedFiles = OWN_FILES): Promise<boolean> {
  return new RegExp(`^CALC PROGRAM:[ \\t]*${SIMULATED_CALC_PROGRAM}\\b`, "m").test(
    await readHead(path, files),
  );
}

/** Puts a comment, which DiFX skips, after the first line of a .input or .calc. */
export function markJobFile(text: string): string {
  return text.replace("\n", `\n${JOB_MARK}\n`);
}

/** Whether the stand-in for vex2difx wrote this .input, .calc or .joblist. */
export async function isSimulatedJobFile(path: string, files: MarkedFiles = OWN_FILES): Promise<boolean> {
  const head = await readHead(path, files);
  return head.includes(path.endsWith(".joblist") ? ` vex2difx=${SIMULATED_VEX2DIFX}` : JOB_MARK);
}

/** A job that cannot be read is for its launcher to report. Its files are then looked for by name alone. */
async function tryToRead<T>(
  files: MarkedFiles,
  path: string,
  parse: (bytes: Uint8Array) => T,
): Promise<T | undefined> {
  try {
    return parse(await files.readFile(path, {}));
  } catch {
    return undefined;
  }
}

/**
 * The full paths of the job's .im, .difx and .input, in that order, where the simulator wrote them: files that
 * a real run must not trust. It looks both where the job's files point and beside the .input.
 * @param files - By default this machine's.
 */
export async function findSimulatedFiles(
  inputPath: string,
  files: MarkedFiles = OWN_FILES,
): Promise<string[]> {
  const input = resolve(inputPath);
  const places = (named: string | undefined, extension: string): string[] => [
    ...new Set([...(named ? [resolve(dirname(input), named)] : []), sibling(input, extension)]),
  ];
  const job = await tryToRead(files, input, parseInput);
  const calcs = await Promise.all(
    places(job?.calcFile, ".calc").map((path) => tryToRead(files, path, parseCalc)),
  );

  const found: string[] = [];
  for (const path of new Set(calcs.flatMap((calc) => places(calc?.imFile, ".im")))) {
    if (await isSimulatedModel(path, files)) found.push(path);
  }
  for (const path of places(job?.outputFile, ".difx")) {
    if ((await sortOutput(path, files)).simulated.length > 0) found.push(path);
  }
  // An unreadable .input is for its launcher to report.
  if (await isSimulatedJobFile(input, files).catch(() => false)) found.push(input);
  return found;
}
