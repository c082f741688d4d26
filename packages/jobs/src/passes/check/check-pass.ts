import { HostError, type HostFiles } from "@difx/host/core";
import { MAX_FILE_BYTES, messageOf } from "@difx/text";
import { readV2d, type V2dView } from "@difx/v2d";
import { dirname } from "pathe";
import { inBatches } from "../batches.js";
import { judgeFileList } from "./file-list.js";
import { namedLists, pathOf, streamsOf } from "./recordings.js";
import { type PassCheck, reviewPass, scheduleOf, sideFilesOf } from "./review.js";

export interface CheckPassOptions {
  /** Believe the file lists, and do not look for the recordings: they may be on other nodes' disks. */
  readonly assumeData?: boolean | undefined;
}

type Files = Pick<HostFiles, "readFile" | "stat">;

function whyUnreadable(path: string, error: unknown): string {
  return `cannot be read (${messageOf(error).replace(`${path}: `, "")})`;
}

function recordingsIn(v2d: V2dView, texts: ReadonlyMap<string, Uint8Array>): string[] {
  const lists = new Map(
    [...new Set(namedLists(v2d).map(pathOf))].map((file) => [
      file,
      judgeFileList(texts.get(file) ?? "", { file }),
    ]),
  );
  return v2d.antennas
    .filter(({ name }) => name === "DEFAULT" || v2d.usesAntenna(name))
    .flatMap((antenna) => streamsOf(antenna, undefined, lists).flat())
    .flatMap(({ path }) => path ?? []);
}

/** What is wrong with each of these files, if anything. A directory that is absent is asked about only once. */
async function faultsOf(files: Files, paths: readonly string[]): Promise<(readonly [string, string])[]> {
  const directories = new Map<string, Promise<unknown>>();
  const faultOf = async (path: string): Promise<string | undefined> => {
    const directory = dirname(path);
    if (!directories.has(directory)) directories.set(directory, files.stat(directory));
    const info = (await directories.get(directory)) ? await files.stat(path) : undefined;
    if (!info) return "does not exist";
    if (info.kind === "directory") return "is a directory";
    return info.kind === "file" && info.size === 0 ? "is empty" : undefined;
  };
  const found = await inBatches([...new Set(paths)], async (path) => {
    const fault = await faultOf(path).catch((error) => whyUnreadable(path, error));
    return fault === undefined ? [] : [[path, fault] as const];
  });
  return found.flat();
}

/**
 * The pre-flight check of a pass: reads a .v2d, its schedule and its file lists from a host, looks for the
 * recordings, and gives what `reviewPass` finds. It changes nothing.
 * @throws `HostError` if the .v2d itself cannot be read.
 */
export async function checkPass(
  files: Files,
  v2dPath: string,
  options: CheckPassOptions = {},
): Promise<PassCheck> {
  const read = (path: string): Promise<Uint8Array> => files.readFile(path, { maxBytes: MAX_FILE_BYTES });
  const bytes = await read(v2dPath);
  const v2d = readV2d(bytes, { file: v2dPath });
  const texts = new Map([[v2dPath, bytes]]);
  const faults = new Map<string, string>();
  const named = [scheduleOf(v2d) ?? [], namedLists(v2d)].flat().map(pathOf);
  await inBatches([...new Set(named)], async (path) => {
    try {
      texts.set(path, await read(path));
    } catch (error) {
      if (!(error instanceof HostError) || error.code === "CLOSED") throw error;
      if (error.code !== "NOT_FOUND") faults.set(path, whyUnreadable(path, error));
    }
  });
  const sought = [...sideFilesOf(v2d).map(pathOf), ...(options.assumeData ? [] : recordingsIn(v2d, texts))];
  for (const [path, fault] of await faultsOf(files, sought)) faults.set(path, fault);
  return reviewPass(v2dPath, { texts, faults });
}
