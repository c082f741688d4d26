import type { ClientCall } from "@difx/guiserver-protocol";
import type { FileStream, HostFiles, ReadFileOptions, TransferOptions } from "@difx/host/core";
import { ClientError } from "../errors.js";
import type { Channel } from "../link/channel.js";
import type { Link } from "../link/link.js";
import { callMethod } from "./call.js";

export type FileData = Parameters<HostFiles["writeFile"]>[1];

const PIECE_BYTES = 256 * 1024;

async function* chunksOf(
  channel: Channel,
  call: ClientCall,
  { path, size }: { readonly path: string; readonly size: number },
  { signal, onProgress }: ReadFileOptions,
): AsyncGenerator<Uint8Array> {
  const waiting = { what: `the read of ${path}`, signal };
  let done = 0;
  try {
    for (
      let part = await channel.wait(call.read(), waiting);
      part;
      part = await channel.wait(call.read(), waiting)
    ) {
      done += part.body.length;
      if (done > size) break;
      onProgress?.(done, size);
      yield part.body;
    }
  } finally {
    call.cancel();
  }
  if (done !== size) throw new ClientError("BAD_REPLY", `${path}: ${done} bytes came in place of ${size}`);
}

/** The server runs about 1 MiB ahead of the reader, so memory does not grow with the file. */
export function download(link: Link, path: string, options: ReadFileOptions): Promise<FileStream> {
  const { signal } = options;
  const [offset, length, maxBytes] = [options.offset, options.length, options.maxBytes].map((value) =>
    value === Number.POSITIVE_INFINITY ? undefined : value,
  );
  const open = async (channel: Channel): Promise<FileStream> => {
    const call = channel.connection.call("read", { head: { path, offset, length, maxBytes } });
    try {
      const first = await channel.wait(call.read(), { what: `the read of ${path}`, signal });
      const size = (first?.head as { size?: unknown } | undefined)?.size;
      if (typeof size !== "number" || !Number.isSafeInteger(size) || size < 0) {
        throw new ClientError("BAD_REPLY", `${path}: the server gave no size`);
      }
      return { size, chunks: chunksOf(channel, call, { path, size }, options) };
    } catch (error) {
      call.cancel();
      throw error;
    }
  };
  return link.attempt((channel) => channel.calls.pass(() => open(channel)), { signal });
}

/** The server replaces the file only after the last byte, so an interrupted write leaves the old one whole. */
export function upload(link: Link, path: string, data: FileData, options: TransferOptions): Promise<void> {
  const { signal, onProgress } = options;
  const content = typeof data === "string" ? Buffer.from(data) : data;
  const whole = content instanceof Uint8Array;
  const send = async (call: ClientCall): Promise<void> => {
    let done = 0;
    for await (const chunk of whole ? [content] : content) {
      for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
        const body = chunk.subarray(at, at + PIECE_BYTES);
        await call.send({ body });
        done += body.length;
        onProgress?.(done, whole ? content.length : undefined);
      }
    }
    if (done === 0) onProgress?.(0, whole ? 0 : undefined);
    call.end();
  };
  return link.attempt(
    (channel) =>
      channel.calls.pass(() => callMethod(channel, "write", { path }, { send, signal, endless: true })),
    { signal, once: !whole },
  );
}
