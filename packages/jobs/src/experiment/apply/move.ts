import { type Host, ignoreNotFound, jobName } from "@difx/host/core";
import { MAX_FILE_BYTES } from "@difx/text";
import { basename, dirname, resolve } from "pathe";
import { inBatches } from "../../passes/batches.js";
import { requireIdle } from "../idle.js";
import { writeStamp } from "../making/stamp.js";
import { fileListsOf, survey } from "../making/survey.js";
import { repoint, repointFile } from "../plan/repoint.js";
import { PrepareError, type PrepareOptions } from "../progress.js";

/** The files of an experiment and of its passes. */
export async function filesOfExperiment(
  files: Pick<Host, "readDirectory">,
  directory: string,
): Promise<string[]> {
  const top = await files.readDirectory(directory);
  const passes = top.filter(({ kind, path }) => kind === "directory" && !/\.(difx|runs)(\.\d+)?$/.test(path));
  // A directory that cannot be read, such as lost+found, is no pass.
  const inner = await inBatches(passes, ({ path }) => files.readDirectory(path).catch(() => []));
  return [...top, ...inner.flat()].flatMap(({ kind, path }) => (kind === "file" ? path : []));
}

async function mend(host: Host, path: string, from: string, to: string): Promise<boolean> {
  const bytes = await host.readFile(path, { maxBytes: MAX_FILE_BYTES }).catch(ignoreNotFound);
  const mended = bytes && repointFile(path, bytes, from, to);
  if (mended && mended !== bytes) await host.writeFile(path, mended);
  return mended !== bytes;
}

/**
 * Moves an experiment's directory, and makes the paths in its jobs, .v2d files and file lists lead to the new place.
 * Finished jobs stay finished. Returns the files that were mended.
 * @throws `ALREADY_EXISTS`, `ALREADY_RUNNING` or `BAD_NAME`, having moved nothing.
 */
export async function moveExperiment(
  host: Host,
  source: string,
  destination: string,
  options: Pick<PrepareOptions, "clock"> = {},
): Promise<string[]> {
  const [from, to] = [resolve("/", source), resolve("/", destination)];
  if (to.startsWith(`${from}/`) || from === "/")
    throw new PrepareError("BAD_NAME", `${from} cannot be moved into itself`);
  if (/[^!-~]|[{}=,#]/.test(to)) {
    throw new PrepareError(
      "BAD_NAME",
      `${to}: a .v2d or a file list cannot hold a path with a blank, { } = , # or more than ASCII`,
    );
  }
  if (await host.stat(to))
    throw new PrepareError("ALREADY_EXISTS", `${from} cannot be moved to ${to}, which exists`);
  const files = await filesOfExperiment(host, from);
  await requireIdle(
    host,
    files.filter((path) => path.endsWith(".input")),
    "the experiment is not moved",
    options,
  );
  const passes = await inBatches(
    files.filter((path) => path.endsWith(".v2d")),
    (v2d) => survey(host, v2d),
  );
  const lists = passes.flatMap(({ v2d, view }) =>
    fileListsOf(view).map((list) => resolve(dirname(v2d), list)),
  );
  const own = [
    ...files.filter((path) => /\.(input|calc|joblist|v2d|filelist)$/.test(path)),
    ...lists.filter((path) => path.startsWith(`${from}/`)),
  ];
  const paths = [...new Set(own)].map((path) => repoint(path, from, to));

  await host.mkdir(dirname(to));
  await host.move(from, to);
  const mended = await inBatches(paths, (path) => mend(host, path, from, to));
  // Mending is no change that calls for new jobs. Those that were made by hand have no digests to go by.
  for (const { v2d, series, inputs, stamp } of passes.filter(({ state }) => state === "current")) {
    const { sources, directory } = await survey(host, repoint(v2d, from, to));
    const jobs = inputs.map((input) => [jobName(input), ""] as const);
    const earlier = stamp ?? { format: 1, v2d: basename(v2d), directory: dirname(v2d), jobs };
    await writeStamp(host, directory, series, { ...earlier, sources });
  }
  return paths.filter((_, index) => mended[index]);
}
