import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { HostFiles } from "@difx/host/core";
import { DifxError, MAX_FILE_BYTES, messageOf } from "@difx/text";
import { downloadFtp, downloadHttp } from "./download.js";
import { type LoadLimits, Transfer } from "./limits.js";

export interface LoadOptions extends LoadLimits {
  /** The host on which a plain path is. Without one it is on this machine, as a `file:` address always is. */
  readonly files?: Pick<HostFiles, "readFile"> | undefined;
}

const READERS = new Map([
  ["http:", downloadHttp],
  ["https:", downloadHttp],
  ["ftp:", downloadFtp],
  ["ftps:", downloadFtp],
]);

/** Whether a location is an address, such as `https://…` or `file:///…`, and not a path. */
export function isAddress(location: string): boolean {
  return /^[a-z][a-z\d+.-]*:\/\//i.test(location);
}

/** A location as it may be shown or kept: without the login that an address may hold. */
export function withoutLogin(location: string): string {
  return isAddress(location) ? location.replace(/\/\/[^/]*@/, "//") : location;
}

async function readLocal(path: string, transfer: Transfer): Promise<void> {
  transfer.expect((await stat(path)).size);
  for await (const chunk of createReadStream(path, { signal: transfer.signal })) transfer.add(chunk);
}

function read(location: string, transfer: Transfer): Promise<void> {
  if (!isAddress(location)) return readLocal(location, transfer);
  if (!URL.canParse(location)) throw new DifxError("BAD_ADDRESS", `${transfer.name}: not a valid address`);
  const url = new URL(location);
  if (url.protocol === "file:") return readLocal(fileURLToPath(url), transfer);
  const download = READERS.get(url.protocol);
  if (download) return download(url, transfer);
  throw new DifxError(
    "BAD_ADDRESS",
    `${transfer.name}: only http, https, ftp, ftps and file addresses can be read`,
  );
}

function explain(name: string, error: unknown): DifxError {
  if (error instanceof DifxError) return error;
  const { code, cause } = error as NodeJS.ErrnoException;
  if (code === "ENOENT") return new DifxError("NOT_FOUND", `${name}: no such file or directory`);
  // fetch says only that it failed, and gives the reason as the cause.
  const why = messageOf(cause ?? error) || String((cause as NodeJS.ErrnoException | undefined)?.code ?? code);
  return new DifxError(isAddress(name) ? "DOWNLOAD_FAILED" : "IO_ERROR", `${name}: ${why}`, { cause: error });
}

/**
 * Loads a schedule, a template or a table from a path, or from an HTTP, HTTPS or FTP address.
 * @throws `NOT_FOUND`, `TOO_LARGE`, `TIMED_OUT`, `BAD_ADDRESS`, `DOWNLOAD_FAILED` or `IO_ERROR`.
 */
export async function loadText(
  location: string,
  options: LoadOptions = {},
): Promise<{ file: string; content: Uint8Array }> {
  const { files, maxBytes = MAX_FILE_BYTES, signal } = options;
  if (files && !isAddress(location))
    return { file: location, content: await files.readFile(location, { maxBytes, signal }) };
  const file = isAddress(location) ? withoutLogin(location) : resolve(location);
  const transfer = new Transfer(file, options);
  try {
    await read(location, transfer);
    return { file, content: transfer.bytes() };
  } catch (error) {
    transfer.signal.throwIfAborted();
    throw explain(file, error);
  } finally {
    transfer.close();
  }
}
