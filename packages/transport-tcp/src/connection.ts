import type { Socket } from "node:net";
import { systemError, TcpError, type TcpErrorCode } from "./errors.js";
import { formatAddress, type Settings, type TcpAddress, wholeNumber } from "./options.js";
import { after, handled, iterator, Wakeup } from "./waiting.js";
import { Writer } from "./writer.js";

/** So that a peer that has lost power, or a dropped tunnel, is noticed on a quiet connection. */
const KEEP_ALIVE_MS = 15_000;
const LINGER_MS = 2000;

/**
 * An open connection. Iteration gives the peer's bytes, and reads no faster than they are taken. It ends when either
 * end closes, and throws, after what had arrived, if the connection fails. Leaving a loop early closes it.
 */
export interface TcpConnection extends AsyncIterable<Uint8Array> {
  /** An IPv4 peer of an IPv6 listener has its plain dotted address. */
  readonly remote: TcpAddress;
  readonly local: TcpAddress;
  /** How many written bytes the system has not yet taken. */
  readonly queuedBytes: number;
  /** Resolves when the connection is over, with the reason if it failed. It never rejects. */
  readonly closed: Promise<TcpError | undefined>;
  /**
   * Queues bytes, which must not be changed afterwards, and resolves when there is room for more. It rejects if the
   * connection is over, but a rejection that nobody awaits does no harm.
   */
  readonly write: (bytes: Uint8Array) => Promise<void>;
  /** Replaces `idleTimeoutMs`, counting from now. */
  setIdleTimeout(ms: number): void;
  /** Stops reading, sends what is queued and closes. It resolves as `closed` does. */
  close(): Promise<TcpError | undefined>;
  /** Closes at once, and drops what is queued. */
  destroy(): void;
}

function addressOf(host = "", port = 0): TcpAddress {
  return { host: host.replace(/^::ffff:(?=\d+\.)/, ""), port };
}

export class SocketConnection implements TcpConnection {
  readonly remote: TcpAddress;
  readonly local: TcpAddress;
  readonly closed: Promise<TcpError | undefined>;
  readonly #socket: Socket;
  readonly #settings: Settings;
  readonly #writer: Writer;
  readonly #input = new Wakeup();
  readonly #over = new Wakeup();
  #failure: TcpError | undefined;
  #stoppedReading = false;
  #closeTimer: NodeJS.Timeout | undefined;

  constructor(socket: Socket, settings: Settings) {
    this.#socket = socket;
    this.#settings = settings;
    this.#writer = new Writer(socket, settings, (code, reason) => this.#fail(code, reason));
    this.remote = addressOf(socket.remoteAddress, socket.remotePort);
    this.local = addressOf(socket.localAddress, socket.localPort);
    this.closed = this.#over.wait().then(() => this.#failure);
    socket.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MS).setTimeout(settings.idleTimeoutMs);
    socket.on("readable", () => this.#onReadable());
    socket.on("end", () => {
      this.#input.wake();
      if (!settings.halfOpen) void this.close();
    });
    socket.on("timeout", () => this.#fail("TIMEOUT", `nothing has passed for ${socket.timeout} ms`));
    socket.on("error", (error) => {
      this.#failure ??= systemError("BROKEN", `${this.#name} is broken`, error);
    });
    socket.on("close", () => {
      clearTimeout(this.#closeTimer);
      this.#writer.abandon(this.#refusal());
      this.#input.wake();
      this.#over.wake();
    });
  }

  get queuedBytes(): number {
    return this.#socket.destroyed ? 0 : this.#socket.writableLength;
  }

  readonly write = (bytes: Uint8Array): Promise<void> =>
    this.#socket.writable ? this.#writer.write(bytes) : handled(Promise.reject(this.#refusal()));

  setIdleTimeout(ms: number): void {
    this.#socket.setTimeout(wholeNumber("the idle time-out", ms, 0));
  }

  close(): Promise<TcpError | undefined> {
    if (this.#stoppedReading) return this.closed;
    this.#stopReading();
    if (this.#socket.destroyed) return this.closed;
    const { closeTimeoutMs } = this.#settings;
    this.#closeTimer = after(closeTimeoutMs, () =>
      this.#fail("TIMEOUT", `${this.queuedBytes} bytes were still unsent after ${closeTimeoutMs} ms`),
    );
    this.#socket.end((error?: Error | null) => {
      if (!error) this.#linger();
    });
    return this.closed;
  }

  destroy(): void {
    this.#stopReading();
    this.#socket.destroy();
  }

  [Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
    return iterator(
      () => this.#read(),
      () => this.close(),
    );
  }

  get #name(): string {
    return `the connection with ${formatAddress(this.remote)}`;
  }

  /** Node's own iterator drops what it holds when the socket fails, and a peer's last words often explain that. */
  async #read(): Promise<Uint8Array | undefined> {
    while (!this.#stoppedReading) {
      const chunk: Uint8Array | null = this.#socket.read();
      if (chunk) return chunk;
      if (this.#socket.readableEnded) break;
      if (this.#failure) throw this.#failure;
      if (this.#socket.closed && !this.#socket.errored) break;
      await this.#input.wait();
    }
    return undefined;
  }

  #onReadable(): void {
    if (this.#stoppedReading) while (this.#socket.read());
    else this.#input.wake();
  }

  #stopReading(): void {
    this.#stoppedReading = true;
    this.#input.wake();
    this.#onReadable();
  }

  /** Closing on unread input resets the connection, and the peer may lose our last bytes. So it gets time to hang up. */
  #linger(): void {
    clearTimeout(this.#closeTimer);
    if (this.#socket.destroyed) return;
    this.#socket.unref();
    this.#closeTimer = setTimeout(() => this.#socket.destroy(), LINGER_MS).unref();
    this.#over.wake();
  }

  #fail(code: TcpErrorCode, reason: string): TcpError {
    this.#failure ??= new TcpError(code, `${this.#name} was dropped: ${reason}`);
    this.#socket.destroy();
    return this.#failure;
  }

  #refusal(): TcpError {
    return this.#failure ?? new TcpError("CLOSED", `${this.#name} is closed`);
  }
}
