import { type FileListResult, type Host, ignoreNotFound } from "@difx/host/core";
import { dirname, join } from "pathe";
import { scratchName } from "../passes/scratch.js";
import type { PlannedList } from "./plan/write-stations.js";
import { type PrepareOptions, withOutput } from "./progress.js";

/**
 * Finds when each recording starts and stops, for a list that is to be written at `path`. Nothing is left on the
 * host, and what is at `path` is not touched.
 * @throws `PrepareError` with `PROGRAM_FAILED` if no file can be read.
 */
export async function timeRecordings(
  host: Host,
  { path, files, format, referenceMjd }: Omit<PlannedList, "station">,
  options: PrepareOptions = {},
): Promise<FileListResult> {
  const scratch = join(dirname(path), `.${scratchName()}.filelist`);
  const onProgress = (done: number, total: number): void =>
    options.onEvent?.({ kind: "listing", list: path, done, total });
  try {
    const listing = await withOutput(options, (program) =>
      host.makeFileList(files, scratch, { ...program, format, referenceMjd, onProgress }),
    );
    return listing.result;
  } finally {
    await host.remove(scratch).catch(ignoreNotFound);
  }
}
