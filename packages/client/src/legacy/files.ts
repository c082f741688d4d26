import { posix } from "node:path";
import {
  type FileInfo,
  type FileStream,
  HostError,
  type HostFiles,
  type LsOptions,
  type ReadFileOptions,
} from "@difx/host/core";
import { isLoss } from "../errors.js";
import type { Channel } from "../link/channel.js";
import type { Link } from "../link/link.js";
import { readWhole } from "../read-whole.js";
import { makeDirectory, move, remove, removeDirectory } from "./changes.js";
import { type Entry, entriesIn, glob, infoOf, listLikeLs, look, notFound } from "./listing.js";
import { MAX_KEPT_FILE, RecentFiles } from "./recent-files.js";
import { plain } from "./shell.js";
import { Staging } from "./staging.js";
import { download, userOf } from "./transfer.js";
import { type WriteOptions, writeAtomically } from "./write.js";

/** The original goes by the mode alone. Whether it is in the file's group cannot be seen from here. */
function mayRead(channel: Channel, { mode, owner }: Entry): boolean {
  const asOwner = mode[1] === "r" && (owner === userOf(channel) || /^\d+$/.test(owner));
  return !channel.original || !userOf(channel) || asOwner || mode[4] === "r" || mode[7] === "r";
}

/** A server's files, through the original protocol's conversations. */
export class LegacyFiles implements HostFiles {
  protected readonly link: Link;
  readonly #staging: Staging;
  readonly #recent = new RecentFiles();

  constructor(link: Link) {
    this.link = link;
    this.#staging = new Staging(link);
  }

  readFile(path: string, options?: ReadFileOptions): Promise<Uint8Array> {
    return readWhole(this, path, options);
  }

  /** The file is listed first: asked for a directory, or a file that is absent or empty, the original misbehaves. */
  readStream(path: string, options: ReadFileOptions = {}): Promise<FileStream> {
    const {
      offset = 0,
      length = Number.POSITIVE_INFINITY,
      maxBytes = Number.POSITIVE_INFINITY,
      signal,
    } = options;
    const open = async (channel: Channel): Promise<FileStream> => {
      const entry = await look(channel, path);
      if (!entry) throw notFound(path);
      if (entry.kind === "directory") throw new HostError("IS_A_DIRECTORY", `${path}: is a directory`);
      if (entry.kind !== "file") throw new HostError("BAD_REQUEST", `${path}: not a regular file`);
      if (!mayRead(channel, entry)) throw new HostError("ACCESS_DENIED", `${path}: permission denied`);
      const size = Math.max(0, Math.min(length, entry.size - offset));
      if (size > maxBytes) {
        throw new HostError("TOO_LARGE", `${path}: holds ${size} bytes, over the limit of ${maxBytes}`);
      }
      return { size, chunks: this.#range({ path: plain(path), listed: entry, offset, size }, options) };
    };
    return this.link.attempt(open, { signal });
  }

  writeFile(
    path: string,
    data: Parameters<HostFiles["writeFile"]>[1],
    options: WriteOptions = {},
  ): Promise<void> {
    return writeAtomically(this.link, this, { path, data }, options);
  }

  async stat(path: string): Promise<FileInfo | undefined> {
    const entry = await this.link.attempt((channel) => look(channel, path));
    return entry && infoOf(path, entry);
  }

  async readDirectory(path: string): Promise<FileInfo[]> {
    const entries = await this.link.attempt((channel) => entriesIn(channel, path));
    return entries.map((entry) => infoOf(posix.join(path, entry.name), entry));
  }

  glob(pattern: string): Promise<string[]> {
    return this.link.attempt((channel) => glob(channel, pattern));
  }

  ls(pattern: string, options: LsOptions = {}): Promise<string[]> {
    return this.link.attempt((channel) => listLikeLs(channel, pattern, options));
  }

  mkdir(path: string): Promise<void> {
    return makeDirectory(this.link, path);
  }

  rmdir(path: string): Promise<void> {
    return removeDirectory(this.link, path);
  }

  remove(path: string, options?: { readonly recursive?: boolean | undefined }): Promise<void> {
    return remove(this.link, path, options?.recursive ?? false);
  }

  move(from: string, to: string, options?: { readonly overwrite?: boolean | undefined }): Promise<void> {
    return move(this.link, from, to, options?.overwrite ?? false);
  }

  /** Leaves nothing of this client's on the server. */
  tidy(): Promise<void> {
    return this.#staging.finish();
  }

  /** The server can only send a file from its start. */
  async *#range(
    { path, listed, offset, size }: { path: string; listed: Entry; offset: number; size: number },
    { signal, onProgress }: ReadFileOptions,
  ): AsyncGenerator<Uint8Array> {
    if (size === 0) return;
    const pieces =
      listed.size <= MAX_KEPT_FILE
        ? [await this.#small(path, listed, signal)]
        : this.#fetch(path, listed, signal);
    let [position, done] = [0, 0];
    for await (const bytes of pieces) {
      const wanted = bytes.slice(Math.max(0, offset - position), Math.max(0, offset + size - position));
      position += bytes.length;
      if (wanted.length === 0) continue;
      done += wanted.length;
      onProgress?.(done, size);
      yield wanted;
      if (done === size) return;
    }
    throw new HostError("IO_ERROR", `${path}: the file shrank while it was being read`);
  }

  async #small(path: string, listed: Entry, signal: AbortSignal | undefined): Promise<Uint8Array> {
    const kept = this.#recent.find(path, listed);
    if (kept) return kept;
    const pieces: Uint8Array[] = [];
    let size = 0;
    for await (const piece of this.#fetch(path, listed, signal)) {
      pieces.push(piece);
      size += piece.length;
      if (size >= listed.size) break;
    }
    const bytes = new Uint8Array(Buffer.concat(pieces));
    this.#recent.keep(path, listed, bytes);
    return bytes;
  }

  /** If the connection is lost before the first byte, it begins again on the next. */
  async *#fetch(path: string, { size }: Entry, signal: AbortSignal | undefined): AsyncGenerator<Uint8Array> {
    for (let tries = 1, begun = false; ; tries++) {
      const channel = await this.link.channel({ signal });
      const onOver = (number: number): void => void (channel.original && this.#staging.add(number));
      try {
        for await (const bytes of download(channel, { path, size, signal, onOver })) {
          begun = true;
          yield bytes;
        }
        return;
      } catch (thrown) {
        const error = channel.explain(thrown);
        if (!isLoss(error) || begun || tries === 3) throw error;
      }
    }
  }
}
