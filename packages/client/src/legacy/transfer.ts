import { type DownloadItem, LIMITS, type TransferFailure } from "@difx/guiserver-protocol";
import { HostError, type HostErrorCode, type TransferOptions } from "@difx/host/core";
import { ClientError, unsupported } from "../errors.js";
import type { Channel } from "../link/channel.js";
import { plain } from "./shell.js";
import { itemsOf, keepOpen } from "./talk.js";

const PIECE_BYTES = 256 * 1024;
/** The original copies a file in silence before it sends it, or after it has taken it. */
const QUICKLY_COPIED = 4 * 1024 * 1024;

const FAILURES: Readonly<Record<TransferFailure["reason"], readonly [HostErrorCode, string]>> = {
  notAbsolute: ["BAD_REQUEST", "not an absolute path"],
  notFound: ["NOT_FOUND", "no such file or directory"],
  denied: ["ACCESS_DENIED", "permission denied"],
  unknownUser: ["ACCESS_DENIED", "the server's user name, or its DIFX_USER_ID, is not an account there"],
  notADirectory: ["NOT_A_DIRECTORY", "not a directory"],
  other: ["IO_ERROR", "the server could not transfer it"],
};

function failureOf(path: string, { reason }: TransferFailure): HostError {
  const [code, cause] = FAILURES[reason];
  return new HostError(code, `${path}: ${cause}`);
}

export function userOf({ server }: Channel): string | undefined {
  return server.user || server.environment.DIFX_USER_ID || undefined;
}

/** Without a user name the original dies in every transfer, and in a stop. */
export function requireUser(channel: Channel, subject: string): void {
  if (!channel.original || userOf(channel)) return;
  throw unsupported(subject, "would crash, since it has no user name; start it with DIFX_USER_ID set");
}

export interface Download {
  readonly path: string;
  /** As it was listed. */
  readonly size: number;
  readonly signal?: AbortSignal | undefined;
  /** Told the download's channel number when the server is done with it. */
  readonly onOver?: ((number: number) => void) | undefined;
}

async function drain(items: AsyncIterator<unknown>): Promise<void> {
  while (!(await items.next()).done);
}

/** The whole of a file, as long as it is now. */
export async function* download(
  channel: Channel,
  { path, size, signal, onOver }: Download,
): AsyncGenerator<Uint8Array> {
  requireUser(channel, path);
  if (size > LIMITS.file) {
    throw new HostError("TOO_LARGE", `${path}: holds ${size} bytes, and this server can send under 2 GiB`);
  }
  const begin = async (): Promise<{
    items: AsyncGenerator<DownloadItem>;
    first: DownloadItem | undefined;
  }> => {
    signal?.throwIfAborted();
    const { conversation, number } = channel.open({ kind: "download", path: plain(path) });
    conversation.signal.addEventListener("abort", () => {
      keepOpen(channel, 200);
      onOver?.(number);
    });
    const items = itemsOf<"download">(channel, conversation, { what: `the read of ${path}`, signal });
    const next = await (size > QUICKLY_COPIED ? channel.patience.excuse(() => items.next()) : items.next());
    return { items, first: next.value };
  };
  const { items, first } = await channel.fileWork.pass(begin);
  try {
    if (first?.kind === "failed") throw failureOf(path, first);
    for (let next = await items.next(); !next.done; next = await items.next()) {
      if (next.value.kind === "data") yield next.value.bytes;
    }
  } finally {
    // The rest comes whether it is wanted or not, and only its end tells that the server is done.
    void drain(items).catch(() => undefined);
  }
}

/** @throws `UNSUPPORTED` for what the original would store wrongly, and call stored. */
export function checkContent(path: string, bytes: Uint8Array): void {
  const at = bytes.indexOf(0);
  if (at >= 0) throw unsupported(path, `stores only text, and would corrupt this at the NUL in byte ${at}`);
}

/** Sends a file. The answer proves little. It cannot be given up, since the original would wait for the rest for ever. */
export function upload(
  channel: Channel,
  path: string,
  bytes: Uint8Array,
  onProgress?: TransferOptions["onProgress"],
): Promise<void> {
  requireUser(channel, path);
  checkContent(path, bytes);
  return channel.fileWork.pass(async () => {
    const { conversation } = channel.open({ kind: "upload", path: plain(path) });
    const waiting = { what: `the write of ${path}` };
    try {
      let sent = conversation.send({ kind: "size", size: bytes.length });
      for (let at = 0; at < bytes.length && !conversation.signal.aborted; at += PIECE_BYTES) {
        sent = conversation.send({ kind: "data", bytes: bytes.subarray(at, at + PIECE_BYTES) });
        await channel.wait(sent, { ...waiting, endless: true }).catch((error) => {
          if (!conversation.signal.aborted) throw error;
        });
        onProgress?.(Math.min(at + PIECE_BYTES, bytes.length), bytes.length);
      }
      const read = (): ReturnType<typeof conversation.read> => channel.wait(conversation.read(), waiting);
      const answer = await (bytes.length > QUICKLY_COPIED ? channel.patience.excuse(read) : read());
      if (answer?.kind === "failed") throw failureOf(path, answer);
      if (answer?.size !== bytes.length) {
        throw new ClientError(
          "UNCONFIRMED",
          `${path}: the server took ${answer?.size} of ${bytes.length} bytes`,
        );
      }
    } finally {
      keepOpen(channel, 200);
      conversation.close();
    }
  });
}
