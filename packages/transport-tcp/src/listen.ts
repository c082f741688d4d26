import { once } from "node:events";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { SocketConnection, type TcpConnection } from "./connection.js";
import { systemError } from "./errors.js";
import {
  type ConnectionOptions,
  checkAddress,
  formatAddress,
  type Settings,
  settingsOf,
  type TcpAddress,
  wholeNumber,
} from "./options.js";
import { iterator, onAbort, Wakeup } from "./waiting.js";

/** Options of {@link listenTcp}. Those of a connection apply to each that is accepted. */
export interface ListenOptions extends ConnectionOptions {
  /** By default 127.0.0.1. `0.0.0.0` is every IPv4 interface, and `::` every interface. */
  readonly host?: string | undefined;
  /** 0 takes any unused port. */
  readonly port: number;
  /** While this many connections are open, more are closed at once. By default 1,024. */
  readonly maxConnections?: number | undefined;
  /** Closes the listener. */
  readonly signal?: AbortSignal | undefined;
}

/** Connections in the order in which they came. Leaving a loop over it closes it. */
export interface TcpListener extends AsyncIterable<TcpConnection>, TcpAddress {
  /** How many connections were turned away for want of room. */
  readonly refused: number;
  /** Frees the port and ends iteration. Connections that iteration has given stay open, and the rest are dropped. */
  close(): Promise<void>;
}

class ServerListener implements TcpListener {
  readonly host: string;
  readonly port: number;
  refused = 0;
  readonly #server: Server;
  readonly #waiting = new Set<TcpConnection>();
  readonly #change = new Wakeup();
  #stopListening: (() => void) | undefined;

  constructor(server: Server, settings: Settings, signal: AbortSignal | undefined) {
    const { address, port } = server.address() as AddressInfo;
    this.host = address;
    this.port = port;
    this.#server = server;
    server.on("connection", (socket) => this.#accept(socket, settings));
    server.on("drop", () => this.refused++);
    // A failure to accept, as when file descriptors run out, costs that connection alone.
    server.on("error", () => this.refused++);
    this.#stopListening = onAbort(signal, () => void this.close());
  }

  async close(): Promise<void> {
    this.#stopListening?.();
    if (this.#server.listening) this.#server.close();
    const dropped = [...this.#waiting];
    this.#waiting.clear();
    this.#change.wake();
    for (const connection of dropped) connection.destroy();
    await Promise.all(dropped.map(({ closed }) => closed));
  }

  [Symbol.asyncIterator](): AsyncIterator<TcpConnection> {
    return iterator(
      () => this.#take(),
      () => this.close(),
    );
  }

  #accept(socket: Socket, settings: Settings): void {
    const connection = new SocketConnection(socket, settings);
    // A peer that has gone already has no address, and a caller that admits by address must not see an empty one.
    if (connection.remote.host === "") {
      connection.destroy();
      return;
    }
    this.#waiting.add(connection);
    // One that ended before it was taken is kept only if it left bytes to read.
    socket.on("close", () => socket.readableLength === 0 && this.#waiting.delete(connection));
    this.#change.wake();
  }

  async #take(): Promise<TcpConnection | undefined> {
    while (this.#server.listening && this.#waiting.size === 0) await this.#change.wait();
    const [first] = this.#waiting;
    if (first) this.#waiting.delete(first);
    return first;
  }
}

/**
 * Listens, on loopback unless told otherwise. Connections are queued from the moment that it resolves.
 * @throws `BAD_OPTION`, `UNKNOWN_HOST`, `LISTEN_FAILED`, or the signal's reason.
 */
export async function listenTcp(options: ListenOptions): Promise<TcpListener> {
  const address = checkAddress({ host: options.host ?? "127.0.0.1", port: options.port }, 0);
  const settings = settingsOf(options);
  const server = createServer({ allowHalfOpen: true });
  server.maxConnections = wholeNumber("maxConnections", options.maxConnections ?? 1024, 1);
  options.signal?.throwIfAborted();
  try {
    await once(server.listen(address), "listening");
  } catch (error) {
    throw systemError("LISTEN_FAILED", `cannot listen on ${formatAddress(address)}`, error);
  }
  return new ServerListener(server, settings, options.signal);
}
