import { type FileListOptions, type FileListResult, HostError } from "@difx/host/core";
import { type FileListEntry, formatFileList } from "@difx/job-files";
import { messageOf } from "@difx/text";
import { mjdFromDate } from "@difx/time";
import type { Channel } from "../link/channel.js";
import { discard, requireParent } from "./changes.js";
import type { Context } from "./context.js";
import { withScript } from "./installation.js";
import { plain, requireFit } from "./shell.js";
import { itemsOf } from "./talk.js";
import { scratchBeside } from "./write.js";

function formatName(format: string): string {
  if (/^(INTERLACED)?VDIF/i.test(format)) return "VDIF";
  if (/^MARK5B/i.test(format)) return "MARK5B";
  if (/^(MKIV|VLBA)\w*(-\d+){3}$/i.test(format)) return format.toUpperCase();
  const known = "VDIF, Mark5B, or a full name such as MKIV1_4-128-2-1 or VLBA1_2-256-8-2";
  throw new HostError("BAD_REQUEST", `cannot list recordings of the format "${format}"; give ${known}`);
}

/** Has the server write a list, and gives the times that it reports. Its word that there were errors means nothing. */
export async function askTimes(
  channel: Channel,
  request: { paths: readonly string[]; destination: string; format: string; referenceMjd: number },
  { signal, onEntry }: { signal?: AbortSignal | undefined; onEntry?: (entry: FileListEntry) => void },
): Promise<FileListEntry[]> {
  const { destination } = request;
  const { conversation } = channel.open({ kind: "fileList", ...request });
  const entries: FileListEntry[] = [];
  const asked = new Set(request.paths);
  let refusal = new HostError("PROGRAM_FAILED", "the server gave up the file list");
  for await (const item of itemsOf<"fileList">(channel, conversation, {
    what: "the file list",
    endless: true,
    signal,
  })) {
    if (item.kind === "destinationExists") void conversation.send({ kind: "overwrite" });
    if (item.kind === "denied") refusal = new HostError("ACCESS_DENIED", `${destination}: permission denied`);
    if (item.kind === "unwritable") refusal = new HostError("ACCESS_DENIED", `${destination}: ${item.text}`);
    if (item.kind === "unknownFormat")
      refusal = new HostError("BAD_REQUEST", `the format ${item.text} is not known`);
    if (item.kind === "failed") throw refusal;
    const [path = "", start, stop] = item.kind === "file" ? item.text.trim().split(/\s+/) : [];
    const entry = { path, startMjd: Number(start), stopMjd: Number(stop) };
    if (!(asked.has(path) && entry.startMjd > 0 && entry.stopMjd >= entry.startMjd)) continue;
    entries.push(entry);
    onEntry?.(entry);
  }
  return entries;
}

/** The server's own list loses files that start together, and empties the old one first, so it is only a scratch file. */
export async function makeFileList(
  { link, files }: Context,
  { recordings, destination }: { readonly recordings: readonly string[]; readonly destination: string },
  options: FileListOptions,
): Promise<FileListResult> {
  const { signal, onProgress } = options;
  const format = formatName(options.format);
  const referenceMjd = Math.floor(options.referenceMjd || mjdFromDate(new Date()));
  const scratch = scratchBeside(plain(destination));
  await requireParent(link, destination);
  const faults = await Promise.all(
    recordings
      .map(async (path) => {
        if (/[\s#]/.test(path)) return `${path}: a file list cannot hold a blank or #`;
        return (await files.stat(plain(path)))?.kind === "file" ? undefined : `${path}: no such file`;
      })
      .map((fault) => fault.catch(messageOf)),
  );
  const paths = recordings.filter((_, index) => faults[index] === undefined);

  let done = 0;
  const ask = (channel: Channel, prefix: string): Promise<FileListEntry[]> => {
    for (const path of paths) requireFit(path, prefix, "m5bsum -s -r 00000", path);
    done = 0;
    const onEntry = (entry: FileListEntry): void => onProgress?.(++done, recordings.length, entry);
    return askTimes(channel, { paths, destination: scratch, format, referenceMjd }, { signal, onEntry });
  };
  const entries =
    paths.length === 0
      ? []
      : await link
          .attempt((channel) => withScript(channel, options, (prefix) => ask(channel, prefix)), { signal })
          .finally(() => link.current && discard(link, scratch).catch(() => undefined));

  const timed = new Set(entries.map(({ path }) => path));
  const problems = recordings.flatMap(
    (path, index) => faults[index] ?? (timed.has(path) ? [] : `${path}: no times are found in it`),
  );
  for (; done < recordings.length; done++) onProgress?.(done + 1, recordings.length, undefined);
  if (entries.length === 0) {
    throw new HostError("PROGRAM_FAILED", `no file list is written: ${problems[0] ?? "no file was given"}`);
  }
  entries.sort((a, b) => (a.startMjd ?? 0) - (b.startMjd ?? 0));
  await files.writeFile(destination, formatFileList(entries));
  return { entries, problems };
}
