import { isAbsolute } from "node:path";
import { HostError, type HostErrorCode } from "../core/errors.js";

const CAUSES: Readonly<Record<string, readonly [HostErrorCode, string]>> = {
  ENOENT: ["NOT_FOUND", "no such file or directory"],
  EEXIST: ["ALREADY_EXISTS", "it exists already"],
  EACCES: ["ACCESS_DENIED", "permission denied"],
  EPERM: ["ACCESS_DENIED", "operation not permitted"],
  EROFS: ["ACCESS_DENIED", "the file system is read-only"],
  ENOTDIR: ["NOT_A_DIRECTORY", "not a directory"],
  EISDIR: ["IS_A_DIRECTORY", "is a directory"],
  ERR_FS_EISDIR: ["IS_A_DIRECTORY", "is a directory"],
  ENOTEMPTY: ["NOT_EMPTY", "the directory is not empty"],
  ENOSPC: ["DISK_FULL", "no space is left on the disk"],
  EDQUOT: ["DISK_FULL", "the disk quota is used up"],
};

export function errnoOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Does something to a path, and turns the system's failure into a `HostError` that names it. */
export async function onPath<T>(path: string, work: () => Promise<T>): Promise<T> {
  if (!isAbsolute(path) || path.includes("\0")) {
    throw new HostError("BAD_REQUEST", `${path}: not an absolute path`);
  }
  try {
    return await work();
  } catch (error) {
    const known = CAUSES[errnoOf(error) ?? ""];
    if (!known && !(error instanceof Error && "syscall" in error)) throw error;
    const [code, cause] = known ?? ["IO_ERROR", (error as Error).message];
    throw new HostError(code, `${path}: ${cause}`, { cause: error });
  }
}
