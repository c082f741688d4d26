import { createHash, randomUUID } from "node:crypto";
import { mkdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { withoutLogin } from "./load-text.js";

function pathOf(directory: string, address: string): string {
  return join(directory, createHash("sha256").update(withoutLogin(address)).digest("hex").slice(0, 32));
}

/** The last good download from an address, and when it was made. */
export async function readCached(
  directory: string,
  address: string,
): Promise<{ content: Uint8Array; readAt: number } | undefined> {
  const path = pathOf(directory, address);
  try {
    return { readAt: (await stat(path)).mtimeMs, content: await readFile(path) };
  } catch {
    return undefined;
  }
}

export async function writeCached(directory: string, address: string, content: Uint8Array): Promise<void> {
  const path = pathOf(directory, address);
  const scratch = `${path}.${randomUUID()}`;
  await mkdir(directory, { recursive: true });
  try {
    await writeFile(scratch, content);
    await rename(scratch, path);
  } finally {
    await rm(scratch, { force: true });
  }
}
