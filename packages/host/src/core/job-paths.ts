import { basename } from "pathe";
import type { HostFiles } from "./files.js";

/** What is renamed aside together when a job is made again. All share one series of suffixes. */
export const JOB_EXTENSIONS: readonly string[] = [
  ".input",
  ".calc",
  ".im",
  ".flag",
  ".machines",
  ".threads",
  ".difx",
  ".difxlog",
];

/** A job's name: its .input's, less directory and extension. */
export function jobName(input: string): string {
  return basename(jobFile(input, ""));
}

/** The path of the job's file with another extension, such as `.difxlog`. */
export function jobFile(input: string, extension: string): string {
  return input.replace(/\.input$/i, "") + extension;
}

/** The first of `.0`, `.1`, … that no file of the job, and none of `others`, has been given yet. */
export async function nextSuffix(
  files: Pick<HostFiles, "stat">,
  input: string,
  others: readonly string[] = [],
): Promise<string> {
  const paths = [...JOB_EXTENSIONS.map((extension) => jobFile(input, extension)), ...others];
  for (let number = 0; ; number++) {
    const taken = await Promise.all(paths.map((path) => files.stat(`${path}.${number}`)));
    if (!taken.some(Boolean)) return `.${number}`;
  }
}
