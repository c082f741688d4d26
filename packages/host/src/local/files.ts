import type { Stats } from "node:fs";
import * as fs from "node:fs/promises";
import { join } from "node:path";
import { HostError } from "../core/errors.js";
import type {
  FileInfo,
  FileStream,
  HostFiles,
  LsOptions,
  ReadFileOptions,
  TransferOptions,
} from "../core/files.js";
import { writeAtomically } from "./atomic-write.js";
import { errnoOf, onPath } from "./file-errors.js";
import { expandWildcards, listLikeLs } from "./listing.js";
import { openStream, readWhole } from "./read.js";

const DEFAULT_READ_LIMIT = 1024 ** 3;

function infoOf(path: string, stats: Stats): FileInfo {
  const kind = stats.isFile() ? "file" : stats.isDirectory() ? "directory" : "other";
  return { path, kind, size: stats.size, modified: stats.mtimeMs, identity: `${stats.dev}:${stats.ino}` };
}

/** The files of this machine. */
export class LocalFiles implements HostFiles {
  readFile(path: string, options: ReadFileOptions = {}): Promise<Uint8Array> {
    return readWhole(path, { ...options, maxBytes: options.maxBytes ?? DEFAULT_READ_LIMIT });
  }

  readStream(path: string, options: ReadFileOptions = {}): Promise<FileStream> {
    return openStream(path, options);
  }

  writeFile(
    path: string,
    data: string | Uint8Array | AsyncIterable<Uint8Array>,
    options?: TransferOptions,
  ): Promise<void> {
    return onPath(path, () => writeAtomically(path, data, options));
  }

  stat(path: string): Promise<FileInfo | undefined> {
    return onPath(path, async () => {
      try {
        return infoOf(path, await fs.stat(path));
      } catch (error) {
        if (errnoOf(error) === "ENOENT" || errnoOf(error) === "ENOTDIR") return undefined;
        throw error;
      }
    });
  }

  readDirectory(path: string): Promise<FileInfo[]> {
    return onPath(path, async () => {
      const paths = (await fs.readdir(path)).sort().map((name) => join(path, name));
      const entries = paths.map(async (entry) => {
        const stats = await fs.stat(entry).catch(() => fs.lstat(entry).catch(() => undefined));
        return stats ? [infoOf(entry, stats)] : [];
      });
      return (await Promise.all(entries)).flat();
    });
  }

  glob(pattern: string): Promise<string[]> {
    return onPath(pattern, () => expandWildcards(pattern));
  }

  ls(pattern: string, options: LsOptions = {}): Promise<string[]> {
    return onPath(pattern, () => listLikeLs(pattern, options));
  }

  async mkdir(path: string): Promise<void> {
    await onPath(path, () => fs.mkdir(path, { recursive: true }));
  }

  rmdir(path: string): Promise<void> {
    return onPath(path, () => fs.rmdir(path));
  }

  remove(path: string, options: { readonly recursive?: boolean | undefined } = {}): Promise<void> {
    return onPath(path, () => fs.rm(path, { recursive: options.recursive ?? false }));
  }

  async move(
    from: string,
    to: string,
    options: { readonly overwrite?: boolean | undefined } = {},
  ): Promise<void> {
    await onPath(from, () => fs.lstat(from));
    await onPath(to, async () => {
      if (!options.overwrite && (await fs.lstat(to).catch(() => undefined))) {
        throw new HostError("ALREADY_EXISTS", `${to}: it exists already`);
      }
      try {
        await fs.rename(from, to);
      } catch (error) {
        if (errnoOf(error) !== "EXDEV") throw error;
        await fs.cp(from, to, { recursive: true, preserveTimestamps: true, verbatimSymlinks: true });
        await fs.rm(from, { recursive: true });
      }
    });
  }
}
