import { readdir, rename, rm, writeFile } from "node:fs/promises";
import { isSimulatedJobFile } from "../marks.js";
import type { PassFiles } from "./files.js";
import { refusal } from "./pass.js";

/** The files that carry a mark. A .flag goes with its .input, and a .nodata with its .joblist. */
const MARKED = /\.(input|calc|joblist)$/;

async function replace(path: string, text: string): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    await writeFile(draft, text);
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

/** Writes all of the files, or none if one of them would replace a real job's. */
export async function writeFiles({ series, texts }: PassFiles, deleteOld: boolean): Promise<void> {
  const present = await readdir(".");
  const isOld = (name: string): boolean =>
    name.startsWith(`${series}_`) && /^\d+\.(input|calc|flag)$/.test(name.slice(series.length + 1));
  const doomed = present.filter((name) => texts.has(name) || (deleteOld && isOld(name)));
  for (const name of doomed) {
    if (MARKED.test(name) && !(await isSimulatedJobFile(name))) {
      throw refusal(undefined, `${name} belongs to a real job, which the simulator does not replace`);
    }
  }
  for (const name of doomed) if (!texts.has(name)) await rm(name);
  for (const [path, text] of texts) await replace(path, text);
}
