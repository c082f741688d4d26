import { MAX_FILE_BYTES, type ReadOptions } from "@difx/text";

export interface FileInfo {
  readonly path: string;
  readonly kind: "file" | "directory" | "other";
  readonly size: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
  /** The same for two paths to one file. Absent where the host cannot tell. */
  readonly identity?: string | undefined;
}

export interface TransferOptions {
  readonly signal?: AbortSignal | undefined;
  /** `total` is unknown while a stream is being written. */
  readonly onProgress?: ((bytes: number, total: number | undefined) => void) | undefined;
}

export interface ReadFileOptions extends TransferOptions {
  /** The first byte to read. */
  readonly offset?: number | undefined;
  /** The most bytes to read. */
  readonly length?: number | undefined;
  /** More than this is refused with `TOO_LARGE` before anything is read. */
  readonly maxBytes?: number | undefined;
}

/** A file being read: exactly `size` bytes follow, or the iteration throws. */
export interface FileStream {
  readonly size: number;
  readonly chunks: AsyncIterable<Uint8Array>;
}

/** The options of `ls` that have a meaning on every host. */
export interface LsOptions {
  /** `-l`: mode, owner, size and time before each name. */
  readonly long?: boolean | undefined;
  /** `-A`: names that start with a dot too. */
  readonly all?: boolean | undefined;
  /** `-d`: a directory itself, not what it holds. */
  readonly directory?: boolean | undefined;
  /** `-p`: a slash after each directory. */
  readonly markDirectories?: boolean | undefined;
}

/** A host's files. Paths are absolute, and every failure is a `HostError` with its cause. */
export interface HostFiles {
  readFile(path: string, options?: ReadFileOptions): Promise<Uint8Array>;
  /** For files too large to hold in memory. */
  readStream(path: string, options?: ReadFileOptions): Promise<FileStream>;
  /** Atomic: readers see the old content or the new. An existing file keeps its mode, and a link its target. */
  writeFile(
    path: string,
    data: string | Uint8Array | AsyncIterable<Uint8Array>,
    options?: TransferOptions,
  ): Promise<void>;
  /** Follows links. `undefined` if nothing is there. */
  stat(path: string): Promise<FileInfo | undefined>;
  /** What a directory holds, in name order. */
  readDirectory(path: string): Promise<FileInfo[]>;
  /** The paths that match shell wildcards, in order. A path that exists matches itself, whatever it holds. */
  glob(pattern: string): Promise<string[]>;
  /** Lines like those of `ls`. No match is `NOT_FOUND`; an empty directory is an empty list. */
  ls(pattern: string, options?: LsOptions): Promise<string[]>;
  /** Makes parents too. */
  mkdir(path: string): Promise<void>;
  /** Removes an empty directory. */
  rmdir(path: string): Promise<void>;
  remove(path: string, options?: { readonly recursive?: boolean | undefined }): Promise<void>;
  /** `to` is the new path itself. What is there already is `ALREADY_EXISTS` unless `overwrite` is set. */
  move(from: string, to: string, options?: { readonly overwrite?: boolean | undefined }): Promise<void>;
}

/** Reads a text file on a host with one of the format packages' readers, whose errors then name it. */
export async function readWith<T>(
  files: Pick<HostFiles, "readFile">,
  path: string,
  parse: (bytes: Uint8Array, options: ReadOptions) => T,
): Promise<T> {
  return parse(await files.readFile(path, { maxBytes: MAX_FILE_BYTES }), { file: path });
}
