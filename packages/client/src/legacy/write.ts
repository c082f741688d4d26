import { randomBytes } from "node:crypto";
import { posix } from "node:path";
import { HostError, type HostFiles, type TransferOptions } from "@difx/host/core";
import { ClientError } from "../errors.js";
import type { Channel } from "../link/channel.js";
import type { Link } from "../link/link.js";
import { discard, rename, requireParent } from "./changes.js";
import { type Entry, look, resolveLink } from "./listing.js";
import { plain } from "./shell.js";
import { checkContent, upload } from "./transfer.js";

type FileData = Parameters<HostFiles["writeFile"]>[1];

/** A file's size is sent first, and all of it must be seen to be text, so a stream is held in memory. */
const MAX_UPLOAD_BYTES = 256 * 1024 * 1024;

/** A name beside `path` that nothing else has. */
export function scratchBeside(path: string): string {
  return `${posix.dirname(path).replace(/\/$/, "")}/.difx-${randomBytes(8).toString("hex")}.tmp`;
}

async function gather(path: string, data: FileData, signal: AbortSignal | undefined): Promise<Uint8Array> {
  const content = typeof data === "string" ? Buffer.from(data) : data;
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of content instanceof Uint8Array ? [content] : content) {
    signal?.throwIfAborted();
    size += piece.length;
    if (size > MAX_UPLOAD_BYTES) {
      throw new HostError(
        "TOO_LARGE",
        `${path}: this server is sent no more than ${MAX_UPLOAD_BYTES} bytes at once`,
      );
    }
    if (content instanceof Uint8Array) return content;
    pieces.push(piece.slice());
  }
  return Buffer.concat(pieces);
}

export interface WriteOptions extends TransferOptions {
  /** Refuses with `ALREADY_EXISTS` if anything is there, even by a hair. */
  readonly exclusive?: boolean | undefined;
}

/** Uploads beside the file, confirms that, and renames it into place. */
export async function writeAtomically(
  link: Link,
  files: Pick<HostFiles, "readFile">,
  { path, data }: { readonly path: string; readonly data: FileData },
  { signal, onProgress, exclusive = false }: WriteOptions,
): Promise<void> {
  plain(path);
  const bytes = await gather(path, data, signal);
  checkContent(path, bytes);
  const [target, old] = await link.attempt(async (channel): Promise<[string, Entry | undefined]> => {
    const own = await look(channel, path, false);
    if (own?.target === undefined) return [plain(path), own];
    const resolved = plain(await resolveLink(channel, path));
    return [resolved, await look(channel, resolved, false)];
  });
  const exists = new HostError("ALREADY_EXISTS", `${path}: it exists already`);
  if (old && exclusive) throw exists;
  if (old?.kind === "directory") throw new HostError("IS_A_DIRECTORY", `${path}: is a directory`);
  if (old && old.kind !== "file") throw new HostError("BAD_REQUEST", `${path}: not a regular file`);

  const scratch = scratchBeside(target);
  const send = async (channel: Channel): Promise<Entry | undefined> => {
    signal?.throwIfAborted();
    // An upload keeps the mode of the file that it lands on, and cannot land on one that is read-only.
    const keep = `${channel.original ? "-p " : ""}${target}`;
    if (old) channel.connection.post({ kind: "fileOperation", operation: "cp", path: keep, arg: scratch });
    await upload(channel, scratch, bytes, onProgress);
    return look(channel, scratch);
  };
  try {
    const stored = await link.attempt(send, { signal }).catch(async (error) => {
      if (!(error instanceof HostError)) throw error;
      await requireParent(link, path);
      throw new HostError(error.code, error.message.replace(scratch, path));
    });
    // Each way in which the original spoils a file changes its size, unless the old content was left as it was.
    const isSound = async (): Promise<boolean> =>
      old?.size !== bytes.length || Buffer.compare(await files.readFile(scratch), bytes) === 0;
    if (!stored) throw new HostError("ACCESS_DENIED", `${path}: the server cannot write in that directory`);
    if (stored.size !== bytes.length || !(await isSound())) {
      if (old && stored.size === old.size)
        throw new HostError("ACCESS_DENIED", `${path}: the server cannot write it`);
      throw new ClientError(
        "UNCONFIRMED",
        `${path}: the server stored ${stored.size} of ${bytes.length} bytes`,
      );
    }
    signal?.throwIfAborted();
    if (await rename(link, scratch, target, !exclusive)) return;
    throw exclusive ? exists : new HostError("ACCESS_DENIED", `${path}: the server cannot replace it`);
  } catch (error) {
    if (link.current) await discard(link, scratch).catch(() => undefined);
    throw error;
  }
}
