import { type HostFiles, readWith } from "@difx/host/core";
import { parseJobList } from "@difx/job-files";
import { compareNames, DifxError } from "@difx/text";
import { dirname, resolve } from "pathe";
import { isInput } from "./passes/locate/walk.js";
import { globMended, readMended } from "./passes/mend.js";
import { isScratch } from "./passes/scratch.js";

function noJobs(path: string, why: string): DifxError {
  return new DifxError("NO_JOBS", `${path}: ${why}`);
}

async function inputsAt(files: HostFiles, path: string): Promise<string[]> {
  if ((await files.stat(path))?.kind === "directory") {
    const paths = (await readMended(files, path)).map((entry) => entry.path);
    return paths.filter(isInput).sort(compareNames);
  }
  if (!/\.joblist$/i.test(path)) return /\.input$/i.test(path) && !isScratch(path) ? [path] : [];
  const { jobs } = await readWith(files, path, parseJobList);
  return jobs.map(({ name }) => resolve(dirname(path), `${name}.input`));
}

/**
 * The .input files that absolute paths stand for, in order and each once. A path is a .input, a .joblist, a pass
 * directory or a job's name, and may hold wildcards. A .joblist's jobs are listed even if their files are gone.
 * @throws `NO_JOBS` for a path that stands for none.
 */
export async function findInputs(files: HostFiles, paths: readonly string[]): Promise<string[]> {
  const inputs = new Set<string>();
  for (const path of paths) {
    let matches = await globMended(files, path);
    if (matches.length === 0) matches = await files.glob(`${path}.input`);
    if (matches.length === 0) throw noJobs(path, "no such file or directory");
    const found: string[][] = [];
    for (const match of matches.sort(compareNames)) found.push(await inputsAt(files, match));
    if (found.every((some) => some.length === 0)) {
      throw noJobs(path, "holds no job; give a .input, a .joblist or a directory of .input files");
    }
    for (const input of found.flat()) inputs.add(input);
  }
  return [...inputs];
}
