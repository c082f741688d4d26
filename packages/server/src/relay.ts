import { RelayMessage, type ServerConnection } from "@difx/guiserver-protocol";
import type { Host, MessageStream } from "@difx/host/core";
import type { MessageAddress } from "@difx/messages";
import { messageOf } from "@difx/text";
import type { TcpConnection } from "@difx/transport-tcp";
import type { Log } from "./log.js";

/** One client's share of the relay. Nothing here waits, so a client that is behind loses messages and delays no one. */
export class Subscriber {
  /** How many it has lost in all. */
  dropped = 0;
  #untold = 0;

  constructor(
    private readonly socket: TcpConnection,
    private readonly connection: ServerConnection,
    private readonly backlogBytes: number,
    private readonly log: Log,
  ) {}

  /** Says whether the message was lost. */
  offer(message: RelayMessage): boolean {
    if (!this.connection.wants(message)) return false;
    // It must half catch up before it gets more, or a client at the limit would be told of a loss at every message.
    const lost = this.socket.queuedBytes > this.backlogBytes / (this.#untold > 0 ? 2 : 1);
    if (lost) {
      this.dropped++;
      this.#untold++;
      return true;
    }
    if (this.#untold > 0) {
      const text = `${this.#untold} relayed messages were lost, because they were not read in time`;
      this.connection.notify("warning", text);
      this.log("relay", "", "failed", text);
      this.#untold = 0;
    }
    this.connection.relay(message);
    return false;
  }
}

/** The one listener to DiFX's messages, for all clients. */
export class Relay {
  readonly subscribers: Set<Subscriber> = new Set();
  readonly #host: Host;
  readonly #log: Log;
  #opening: Promise<string | undefined> | undefined;
  #stream: MessageStream | undefined;
  #lost = 0;
  #closed = false;

  constructor(
    host: Host,
    readonly address: MessageAddress,
    log: Log,
  ) {
    this.#host = host;
    this.#log = log;
  }

  get dropped(): number {
    return this.#lost + (this.#stream?.dropped ?? 0);
  }

  /** Starts listening, unless it is. Resolves with why it cannot, and then the next call tries again. */
  async listen(): Promise<string | undefined> {
    if (this.#closed) return undefined;
    this.#opening ??= this.#open();
    const problem = await this.#opening;
    if (problem) this.#opening = undefined;
    return problem;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#opening;
    await this.#stream?.close();
  }

  async #open(): Promise<string | undefined> {
    const where = `${this.address.group}:${this.address.port}`;
    try {
      this.#stream = await this.#host.messages();
    } catch (error) {
      this.#log("relay", where, "failed", messageOf(error));
      return messageOf(error);
    }
    this.#log("relay", where);
    this.#pass(this.#stream).catch((error) => this.#log("relay", where, "failed", messageOf(error)));
    return undefined;
  }

  async #pass(stream: MessageStream): Promise<void> {
    try {
      for await (const datagram of stream) {
        if (this.subscribers.size === 0) continue;
        const message = new RelayMessage(datagram);
        for (const subscriber of this.subscribers) if (subscriber.offer(message)) this.#lost++;
      }
    } finally {
      this.#lost += stream.dropped;
      this.#stream = undefined;
      this.#opening = undefined;
    }
  }
}
