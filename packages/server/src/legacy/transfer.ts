import {
  type FileItem,
  LIMITS,
  type ServerConversation,
  type TransferFailure,
} from "@difx/guiserver-protocol";
import { type FileStream, HostError } from "@difx/host/core";
import { messageOf } from "@difx/text";
import { within } from "../waiting.js";
import { codeOf, type Handler } from "./context.js";

function failureOf(error: unknown, path: string): TransferFailure {
  if (!path.startsWith("/")) return { kind: "failed", reason: "notAbsolute" };
  if (codeOf(error) === "NOT_FOUND") return { kind: "failed", reason: "notFound" };
  return { kind: "failed", reason: codeOf(error) === "NOT_A_DIRECTORY" ? "notADirectory" : "denied" };
}

/** Sends a file straight from where it is, no faster than the client reads. */
export const download: Handler<"download"> = (conversation, { host, notify, downloads }) =>
  downloads.run(async () => {
    const { path } = conversation.request;
    let file: FileStream;
    try {
      file = await host.readStream(path, { maxBytes: LIMITS.file, signal: conversation.signal });
    } catch (error) {
      // The Java GUI asks for files that need not exist, and the reply says that much by itself.
      if (codeOf(error) !== "NOT_FOUND") notify("error", `Download failed: ${messageOf(error)}`);
      return conversation.send(failureOf(error, path));
    }
    await conversation.send({ kind: "size", size: file.size });
    if (file.size === 0) return;
    for await (const bytes of file.chunks) await conversation.send({ kind: "data", bytes });
  });

/** An upload's bytes. It throws if they are cut short or stop coming, and the host then keeps the old file. */
class Incoming {
  size = 0;
  #stalled = false;

  constructor(
    private readonly conversation: ServerConversation<"upload">,
    private readonly patienceMs: number,
  ) {}

  async *chunks(): AsyncGenerator<Uint8Array> {
    for (let item = await this.#next(); item; item = await this.#next()) {
      if (item.kind === "size") this.size = item.size;
      else yield item.bytes;
    }
  }

  /** The original clients send the whole file before they look for an answer. */
  async discard(): Promise<void> {
    while (!this.#stalled && (await this.#next().catch(() => undefined)));
  }

  #next(): Promise<FileItem | undefined> {
    return within(this.patienceMs, this.conversation.read(), () => {
      this.#stalled = true;
      const { path } = this.conversation.request;
      throw new HostError("IO_ERROR", `${path}: nothing has come for ${this.patienceMs / 1000} s`);
    });
  }
}

/** Stores a file, and answers only once it is whole and in its place. */
export const upload: Handler<"upload"> = async (conversation, { host, notify, limits }) => {
  const { path } = conversation.request;
  const incoming = new Incoming(conversation, limits.patienceMs);
  try {
    await host.writeFile(path, incoming.chunks());
  } catch (error) {
    notify("error", `Upload failed: ${messageOf(error)}`);
    await incoming.discard();
    return conversation.send(failureOf(error, path));
  }
  await conversation.send({ kind: "stored", size: incoming.size });
};
