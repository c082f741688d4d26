import type { Stats } from "node:fs";
import { access, constants, type FileHandle, open, stat } from "node:fs/promises";
import { HostError } from "../core/errors.js";
import type { FileStream, ReadFileOptions } from "../core/files.js";
import { onPath } from "./file-errors.js";

const CHUNK_BYTES = 256 * 1024;
const MOST_READINGS = 3;

/** How many of a file's bytes the options ask for. */
function sizeToRead(path: string, stats: Stats, options: ReadFileOptions): number {
  const { offset = 0, length = Number.POSITIVE_INFINITY, maxBytes = Number.POSITIVE_INFINITY } = options;
  if (stats.isDirectory()) throw new HostError("IS_A_DIRECTORY", `${path}: is a directory`);
  if (!stats.isFile()) throw new HostError("BAD_REQUEST", `${path}: not a regular file`);
  const size = Math.max(0, Math.min(length, stats.size - offset));
  if (size > maxBytes) {
    throw new HostError("TOO_LARGE", `${path}: holds ${size} bytes, over the limit of ${maxBytes}`);
  }
  return size;
}

/** Does not wait for a writer, should a pipe have taken the file's place. */
const openToRead = (path: string): Promise<FileHandle> =>
  open(path, constants.O_RDONLY | constants.O_NONBLOCK);

/** Fewer bytes than `size` come back if the file ends sooner. */
async function readUpTo(file: FileHandle, size: number, options: ReadFileOptions): Promise<Uint8Array> {
  const bytes = new Uint8Array(size);
  for (let done = 0; done < size; ) {
    options.signal?.throwIfAborted();
    const position = (options.offset ?? 0) + done;
    const { bytesRead } = await file.read(bytes, done, Math.min(CHUNK_BYTES, size - done), position);
    if (bytesRead === 0) return bytes.slice(0, done);
    done += bytesRead;
    options.onProgress?.(done, size);
  }
  return bytes;
}

/**
 * The size comes from the open file, so a rename over it changes nothing. A file that is written in place meanwhile
 * is read again, and one that never rests, such as a busy log, is given as it was last found.
 */
async function readSettled(path: string, options: ReadFileOptions): Promise<Uint8Array> {
  const file = await openToRead(path);
  try {
    let before = await file.stat();
    for (let reading = 1; ; reading++) {
      const size = sizeToRead(path, before, options);
      const bytes = await readUpTo(file, size, options);
      const after = await file.stat();
      const rested = bytes.length === size && after.size === before.size && after.mtimeMs === before.mtimeMs;
      if (rested || reading === MOST_READINGS) return bytes;
      before = after;
    }
  } finally {
    await file.close();
  }
}

/** Opens the file at the first chunk, so that a stream which nobody reads holds nothing open. */
async function* readChunks(path: string, found: Stats, options: ReadFileOptions): AsyncGenerator<Uint8Array> {
  const size = sizeToRead(path, found, options);
  const file = await onPath(path, () => openToRead(path));
  try {
    const opened = await onPath(path, () => file.stat());
    if (opened.ino !== found.ino && sizeToRead(path, opened, options) !== size) {
      throw new HostError("IO_ERROR", `${path}: the file was replaced while it was being read`);
    }
    for (let done = 0; done < size; ) {
      options.signal?.throwIfAborted();
      const chunk = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, size - done));
      const position = (options.offset ?? 0) + done;
      const { bytesRead } = await onPath(path, () => file.read(chunk, 0, chunk.length, position));
      if (bytesRead === 0)
        throw new HostError("IO_ERROR", `${path}: the file shrank while it was being read`);
      done += bytesRead;
      options.onProgress?.(done, size);
      yield chunk.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

async function* oneChunk(bytes: Uint8Array, options: ReadFileOptions): AsyncGenerator<Uint8Array> {
  if (bytes.length === 0) return;
  options.signal?.throwIfAborted();
  options.onProgress?.(bytes.length, bytes.length);
  yield bytes;
}

/** Reads a file, or a range of it, whatever is saved over it meanwhile. */
export function readWhole(path: string, options: ReadFileOptions): Promise<Uint8Array> {
  return onPath(path, async () => {
    // To open a device or a pipe is not harmless, so they are refused first.
    sizeToRead(path, await stat(path), options);
    return readSettled(path, options);
  });
}

/** What fits one chunk is read at once. A longer stream has promised its size, and fails if the file no longer has it. */
export function openStream(path: string, options: ReadFileOptions): Promise<FileStream> {
  return onPath(path, async () => {
    const found = await stat(path);
    const size = sizeToRead(path, found, options);
    if (size > CHUNK_BYTES) {
      await access(path, constants.R_OK);
      return { size, chunks: readChunks(path, found, options) };
    }
    const bytes = await readSettled(path, { ...options, signal: undefined, onProgress: undefined });
    return { size: bytes.length, chunks: oneChunk(bytes, options) };
  });
}
