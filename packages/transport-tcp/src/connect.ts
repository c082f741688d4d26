import { createConnection } from "node:net";
import { SocketConnection, type TcpConnection } from "./connection.js";
import { systemError, TcpError } from "./errors.js";
import {
  type ConnectionOptions,
  checkAddress,
  formatAddress,
  settingsOf,
  type TcpAddress,
  wholeNumber,
} from "./options.js";
import { after, onAbort } from "./waiting.js";

/** Options of {@link connectTcp}. */
export interface ConnectOptions extends TcpAddress, ConnectionOptions {
  /** How long to try, with the look-up of the name. By default 5 s; 0 leaves it to the system. */
  readonly connectTimeoutMs?: number | undefined;
  /** Gives up the attempt. It has no effect on the connection once that is open. */
  readonly signal?: AbortSignal | undefined;
}

export function connectTimeoutOf(options: ConnectOptions): number {
  return wholeNumber("connectTimeoutMs", options.connectTimeoutMs ?? 5000, 0);
}

/**
 * Opens a connection.
 * @throws `BAD_OPTION`, `UNKNOWN_HOST`, `CONNECT_FAILED`, `TIMEOUT`, or the signal's reason.
 */
export async function connectTcp(options: ConnectOptions): Promise<TcpConnection> {
  const { signal } = options;
  const address = checkAddress(options, 1);
  const settings = settingsOf(options);
  const timeoutMs = connectTimeoutOf(options);
  signal?.throwIfAborted();

  const what = `cannot connect to ${formatAddress(address)}`;
  // `localhost` may name ::1 first, where a server that has only IPv4 does not listen.
  const socket = createConnection({ ...address, allowHalfOpen: true, autoSelectFamily: true });
  return new Promise((resolve, reject) => {
    const giveUp = (error: unknown): void => {
      stopWaiting();
      socket.destroy();
      reject(error);
    };
    const onError = (error: Error): void => giveUp(systemError("CONNECT_FAILED", what, error));
    const timer = after(timeoutMs, () =>
      giveUp(new TcpError("TIMEOUT", `${what}: no answer in ${timeoutMs} ms`)),
    );
    const stopListening = onAbort(signal, () => giveUp(signal?.reason));
    function stopWaiting(): void {
      clearTimeout(timer);
      stopListening();
    }
    socket.on("error", onError).once("connect", () => {
      // Retrying a port in the system's own range ends, now and then, in a socket that has reached itself.
      if (socket.localPort === socket.remotePort && socket.localAddress === socket.remoteAddress) {
        giveUp(new TcpError("CONNECT_FAILED", `${what}: nothing is listening there`));
        return;
      }
      stopWaiting();
      resolve(new SocketConnection(socket.off("error", onError), settings));
    });
  });
}
