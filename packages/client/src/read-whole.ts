import type { HostFiles, ReadFileOptions } from "@difx/host/core";
import { isLoss } from "./errors.js";

const DEFAULT_READ_LIMIT = 1024 ** 3;
const MOST_TRIES = 3;

/** Reads a file into memory. Unlike a stream, that can begin again if the connection is lost half way. */
export async function readWhole(
  files: Pick<HostFiles, "readStream">,
  path: string,
  options: ReadFileOptions = {},
): Promise<Uint8Array> {
  for (let tries = 1; ; tries++) {
    const { size, chunks } = await files.readStream(path, {
      ...options,
      maxBytes: options.maxBytes ?? DEFAULT_READ_LIMIT,
    });
    const bytes = new Uint8Array(size);
    let filled = 0;
    try {
      for await (const chunk of chunks) {
        bytes.set(chunk, filled);
        filled += chunk.length;
      }
      return bytes;
    } catch (error) {
      if (!isLoss(error) || tries === MOST_TRIES) throw error;
    }
  }
}
