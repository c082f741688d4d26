import type { HostFiles } from "@difx/host/core";
import { inBatches } from "../passes/batches.js";

/** Renames those of the files that exist, all to the first suffix `.0`, `.1`, … that none of them has. Gives the new paths. */
export async function setAside(
  files: Pick<HostFiles, "stat" | "move">,
  paths: readonly string[],
): Promise<string[]> {
  const distinct = [...new Set(paths)];
  const existing = async (suffix: string): Promise<string[]> => {
    const infos = await inBatches(distinct, (path) => files.stat(path + suffix));
    return distinct.filter((_, index) => infos[index]);
  };
  const present = await existing("");
  let number = 0;
  while (present.length > 0 && (await existing(`.${number}`)).length > 0) number++;
  for (const path of present) await files.move(path, `${path}.${number}`);
  return present.map((path) => `${path}.${number}`);
}
