import { readFile, stat } from "node:fs/promises";
import { MAX_FILE_BYTES } from "@difx/text";
import type { GlobalOptions } from "../session.js";

async function readHere(file: string): Promise<Uint8Array | undefined> {
  const info = await stat(file);
  return info.isFile() && info.size <= MAX_FILE_BYTES ? readFile(file) : undefined;
}

/**
 * Reads one text file for a command that needs nothing else. Loading a host takes several times as long as such a
 * command's work, so one is opened only for a remote file, or to say why a local one cannot be read.
 */
export async function readText(file: string, options: GlobalOptions): Promise<Uint8Array> {
  const bytes = options.connect ? undefined : await readHere(file).catch(() => undefined);
  if (bytes) return bytes;
  const { withSession } = await import("../session.js");
  return withSession(options, ({ host, locate }) =>
    host.readFile(locate(file), { maxBytes: MAX_FILE_BYTES }),
  );
}
