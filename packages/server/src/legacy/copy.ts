import { basename, join } from "node:path";
import { type FileInfo, HostError, type HostFiles } from "@difx/host/core";

/** A host cannot set a file's time, so touching one writes it again. */
const MAX_TOUCHED_BYTES = 64 * 2 ** 20;

export async function touch(files: HostFiles, path: string): Promise<void> {
  const info = await files.stat(path);
  if (info?.kind === "directory")
    throw new HostError("IS_A_DIRECTORY", `${path}: a directory cannot be touched`);
  await files.writeFile(path, info ? await files.readFile(path, { maxBytes: MAX_TOUCHED_BYTES }) : "");
}

/** `avoided` holds the directories above this one and the copies of them, which a link could lead back to. */
async function copyTree(
  files: HostFiles,
  from: FileInfo,
  to: string,
  avoided: readonly string[],
): Promise<void> {
  if (from.kind !== "directory") return files.writeFile(to, (await files.readStream(from.path)).chunks);
  const identity = from.identity ?? from.path;
  if (avoided.includes(identity)) {
    throw new HostError("BAD_REQUEST", `${from.path}: a directory cannot be copied into itself`);
  }
  const entries = await files.readDirectory(from.path);
  await files.mkdir(to);
  const made = (await files.stat(to))?.identity ?? to;
  // A copy of a job has never been run, and only the server writes the records of runs.
  for (const entry of entries.filter(({ path, kind }) => !(kind === "directory" && path.endsWith(".runs")))) {
    await copyTree(files, entry, join(to, basename(entry.path)), [...avoided, identity, made]);
  }
}

/** Links are followed, and each file is replaced whole or not at all. */
export async function copy(files: HostFiles, from: string, to: string, recursive: boolean): Promise<void> {
  const source = await files.stat(from);
  if (!source) throw new HostError("NOT_FOUND", `${from}: no such file or directory`);
  if (source.kind === "directory" && !recursive)
    throw new HostError("IS_A_DIRECTORY", `${from}: is a directory`);
  if (join(to, "/").startsWith(join(from, "/"))) {
    throw new HostError("BAD_REQUEST", `${from}: it cannot be copied onto or into itself`);
  }
  await copyTree(files, source, to, []);
}
