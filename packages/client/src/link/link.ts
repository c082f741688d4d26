import { setMaxListeners } from "node:events";
import { HostError } from "@difx/host/core";
import { messageOf } from "@difx/text";
import { formatAddress, type Reconnector, reconnectTcp, type TcpAddress } from "@difx/transport-tcp";
import { ClientError, isLoss } from "../errors.js";
import { Channel, type Notice } from "./channel.js";
import { Listeners } from "./listeners.js";
import { Change, unlessAborted } from "./waiting.js";

/** Where the connection stands. `in-doubt` is open, but has not answered within the time-out. */
export interface ConnectionStatus {
  readonly state: "connecting" | "connected" | "in-doubt" | "broken" | "closed";
  readonly host: string;
  readonly port: number;
  /** Why it is `broken`. */
  readonly error?: Error | undefined;
}

export interface LinkOptions {
  readonly address: TcpAddress;
  readonly token: string | undefined;
  readonly extension: boolean;
  readonly timeoutMs: number;
  readonly reconnectMs: number;
  readonly retryMs: number;
}

export interface AttemptOptions {
  readonly signal?: AbortSignal | undefined;
  /** For work that must not be done twice. */
  readonly once?: boolean | undefined;
  /** Waits for a connection for as long as it takes. */
  readonly forever?: boolean | undefined;
}

export interface LinkEvents {
  connection: ConnectionStatus;
  notice: Notice;
  timeout: ClientError;
  datagram: Uint8Array;
  channel: Channel;
}

/** So that a request that itself kills the server is not sent for ever. */
const MOST_LOSSES = 3;

/** Keeps a channel to a server open, and gives work whichever one is current. */
export class Link {
  readonly events: Listeners<LinkEvents> = new Listeners();
  status: ConnectionStatus;
  readonly #options: LinkOptions;
  readonly #tcp: Reconnector;
  readonly #closed = new AbortController();
  readonly #change = new Change();
  #opening: Channel | undefined;
  #channel: Channel | undefined;
  #failure: Error | undefined;
  #downSince = Date.now();

  constructor(options: LinkOptions) {
    const { address, timeoutMs, retryMs } = options;
    this.#options = options;
    this.status = { state: "connecting", ...address };
    setMaxListeners(0, this.#closed.signal);
    this.#tcp = reconnectTcp({ ...address, connectTimeoutMs: timeoutMs, retryMs });
    void this.#watch();
    void this.#hold();
  }

  /** Aborted, with a `CLOSED` error, when the client has been closed. */
  get closed(): AbortSignal {
    return this.#closed.signal;
  }

  get current(): Channel | undefined {
    return this.#channel?.lost.aborted ? undefined : this.#channel;
  }

  /** The outcome of the very first attempt. */
  async first(signal?: AbortSignal): Promise<Channel> {
    while (!this.#channel && !this.#failure) await unlessAborted(this.#change.wait(), signal, this.closed);
    if (!this.#channel) throw this.#failure;
    return this.#channel;
  }

  /** The present channel, or the next. Once the server has been away for `reconnectMs`, nobody is kept waiting. */
  async channel({ signal, forever }: AttemptOptions = {}): Promise<Channel> {
    for (;;) {
      for (const each of [this.closed, signal]) each?.throwIfAborted();
      if (this.current) return this.current;
      const left = forever
        ? Number.POSITIVE_INFINITY
        : this.#downSince + this.#options.reconnectMs - Date.now();
      if (left <= 0) throw this.#absence();
      const timer = setTimeout(() => this.#change.announce(), Math.min(left, 60_000));
      await unlessAborted(this.#change.wait(), signal, this.closed).finally(() => clearTimeout(timer));
    }
  }

  /** Does some work on the channel, and again on the next if that one is lost. */
  async attempt<T>(work: (channel: Channel) => Promise<T>, options: AttemptOptions = {}): Promise<T> {
    for (let losses = 1; ; losses++) {
      const channel = await this.channel(options);
      try {
        return await work(channel);
      } catch (thrown) {
        const error = channel.explain(thrown);
        if (!isLoss(error) || !channel.lost.aborted || options.once || losses === MOST_LOSSES) throw error;
      }
    }
  }

  setAddress(address: TcpAddress): void {
    if (formatAddress(address) === formatAddress(this.status)) return;
    this.#tcp.setAddress(address);
    void this.#opening?.close(new ClientError("CONNECTION_LOST", "the client was given another server"));
    this.#downSince = Date.now();
    this.#failure = undefined;
    this.#report("connecting");
  }

  async close(): Promise<void> {
    if (this.closed.aborted) return;
    this.#closed.abort(new HostError("CLOSED", "the client has been closed"));
    await this.#opening?.close(this.closed.reason);
    await this.#tcp.close();
    this.#report("closed");
  }

  #absence(): Error {
    const failure = this.#failure;
    if (failure instanceof ClientError && failure.code.startsWith("TOKEN")) return failure;
    const seconds = Math.round((Date.now() - this.#downSince) / 1000);
    const cause = failure ? ` (${failure.message})` : "";
    return new ClientError("CONNECTION_LOST", `the server has been away for ${seconds} s${cause}`);
  }

  #report(state: ConnectionStatus["state"], error?: Error): void {
    if (this.closed.aborted && state !== "closed") return;
    const before = this.status;
    this.status = { state, ...this.#tcp.status.address, ...(error && { error }) };
    this.#failure = state === "connected" ? undefined : (error ?? this.#failure);
    if (state !== before.state || formatAddress(before) !== formatAddress(this.status)) {
      this.events.emit("connection", this.status);
    }
    this.#change.announce();
  }

  async #watch(): Promise<void> {
    let wasOpen = false;
    for await (const status of this.#tcp.watch()) {
      if (status.state === "connecting") this.#report("connecting");
      // The end of an open connection is reported by its channel, which knows more.
      if (status.state === "broken" && !wasOpen) {
        this.#report(
          "broken",
          new ClientError("CONNECT_FAILED", status.error.message, { cause: status.error }),
        );
      }
      wasOpen = status.state === "connected";
    }
  }

  async #hold(): Promise<void> {
    for await (const socket of this.#tcp) {
      const name = formatAddress(this.#tcp.status.address);
      const channel: Channel = new Channel(socket, {
        ...this.#options,
        name,
        onNotice: (notice) => this.events.emit("notice", notice),
        onDatagram: (datagram) => this.events.emit("datagram", datagram),
        onTimeout: (error) => this.events.emit("timeout", error),
        onDoubt: (inDoubt) => channel === this.current && this.#report(inDoubt ? "in-doubt" : "connected"),
      });
      this.#opening = channel;
      try {
        await channel.greet();
        channel.lost.throwIfAborted();
      } catch (error) {
        const refused = new ClientError("CONNECT_FAILED", `no guiServer answers: ${messageOf(error)}`);
        this.#report("broken", isLoss(error) ? refused : (error as Error));
        continue;
      }
      channel.lost.addEventListener("abort", () => {
        this.#downSince = Date.now();
        this.#report("broken", channel.lost.reason);
      });
      this.#channel = channel;
      this.events.emit("channel", channel);
      this.#report("connected");
    }
  }
}
