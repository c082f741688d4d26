import { randomBytes } from "node:crypto";
import { access, constants, open, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { HostError } from "../core/errors.js";
import type { TransferOptions } from "../core/files.js";

/** Writes beside the target and renames over it. Unlike write-file-atomic, it takes a stream of any size. */
export async function writeAtomically(
  path: string,
  data: string | Uint8Array | AsyncIterable<Uint8Array>,
  { signal, onProgress }: TransferOptions = {},
): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  if (old?.isDirectory()) throw new HostError("IS_A_DIRECTORY", `${path}: is a directory`);
  if (old && !old.isFile()) throw new HostError("BAD_REQUEST", `${path}: not a regular file`);
  // A rename would get round a read-only file's protection.
  if (old) await access(target, constants.W_OK);

  const content = typeof data === "string" ? Buffer.from(data) : data;
  const total = content instanceof Uint8Array ? content.length : undefined;
  const temporary = join(dirname(target), `.difx-${randomBytes(8).toString("hex")}.tmp`);
  const file = await open(temporary, "wx");
  try {
    if (old) {
      // Only root may give a file away; others keep at least its group.
      await file
        .chown(old.uid, old.gid)
        .catch(() => file.chown(-1, old.gid))
        .catch(() => undefined);
      await file.chmod(old.mode);
    }
    let written = 0;
    for await (const chunk of content instanceof Uint8Array ? [content] : content) {
      signal?.throwIfAborted();
      await file.appendFile(chunk);
      written += chunk.length;
      onProgress?.(written, total);
    }
    await file.sync();
    await file.close();
    await rename(temporary, target);
  } catch (error) {
    await file.close().catch(() => undefined);
    await rm(temporary, { force: true });
    throw error;
  }
}
