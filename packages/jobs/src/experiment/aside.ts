import { type Host, type HostFiles, jobName } from "@difx/host/core";
import { inBatches } from "../passes/batches.js";
import { some } from "./finding.js";
import { PrepareError } from "./progress.js";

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

/** Throws `ALREADY_RUNNING` if any of the jobs is. */
export async function refuseRunning(
  host: Pick<Host, "attach">,
  inputs: readonly string[],
  effect: string,
): Promise<void> {
  const runs = await inBatches(inputs, (input) => host.attach(input));
  const names = inputs.flatMap((input, index) => (runs[index] ? jobName(input) : []));
  if (names.length === 0) return;
  const message = `${some(names)} ${names.length > 1 ? "are" : "is"} running, so ${effect}; wait for the end, or stop the run`;
  throw new PrepareError("ALREADY_RUNNING", message);
}
