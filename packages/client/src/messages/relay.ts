import type { MessageStream } from "@difx/host/core";
import type { Channel } from "../link/channel.js";
import type { Link } from "../link/link.js";
import { Backlog } from "./backlog.js";
import { isSelected, type MessageOptions } from "./listen.js";

const BACKLOG_BYTES = 32 * 1024 * 1024;
const ITEM_BYTES = 200;

/** Shares the server's relay among streams. It is on while any is open, on each new connection too. */
export class Relay {
  readonly #link: Link;
  readonly #streams = new Map<Backlog<Uint8Array>, MessageOptions["types"]>();

  constructor(link: Link) {
    this.#link = link;
    link.events.on("channel", (channel) => this.#streams.size > 0 && this.#configure(channel));
    link.events.on("datagram", (datagram) => {
      for (const [backlog, types] of this.#streams) if (isSelected(datagram, types)) backlog.push(datagram);
    });
    link.closed.addEventListener("abort", () => {
      for (const backlog of this.#streams.keys()) backlog.end();
    });
  }

  /** Resolves once the server is relaying. */
  async open({ types, signal }: MessageOptions = {}): Promise<MessageStream> {
    const close = (): void => {
      signal?.removeEventListener("abort", close);
      backlog.end();
      if (this.#streams.delete(backlog) && this.#link.current) this.#configure(this.#link.current);
    };
    const backlog = new Backlog<Uint8Array>(BACKLOG_BYTES, ({ length }) => length + ITEM_BYTES, close);
    signal?.addEventListener("abort", close);
    try {
      await this.#link.attempt(
        (channel) => {
          this.#streams.set(backlog, types);
          this.#configure(channel);
          return channel.wait(channel.roundTrip(), { what: "the request for messages", signal });
        },
        { signal },
      );
    } catch (error) {
      close();
      throw error;
    }
    return {
      get dropped(): number {
        return backlog.dropped;
      },
      close: async () => close(),
      [Symbol.asyncIterator]: () => backlog[Symbol.asyncIterator](),
    };
  }

  #configure(channel: Channel): void {
    const wanted = [...this.#streams.values()];
    const selection = wanted.includes(undefined)
      ? "all"
      : [...new Set(wanted.flatMap((types) => types ?? []))];
    channel.connection.configure(wanted.length > 0 ? { selection, relay: true } : { relay: false });
  }
}
