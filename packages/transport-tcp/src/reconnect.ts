import { setTimeout as sleep } from "node:timers/promises";
import { type ConnectOptions, connectTcp, connectTimeoutOf } from "./connect.js";
import type { TcpConnection } from "./connection.js";
import { TcpError } from "./errors.js";
import { checkAddress, formatAddress, settingsOf, type TcpAddress, wholeNumber } from "./options.js";
import { iterator, onAbort, Wakeup } from "./waiting.js";

/** A watcher that falls further behind than this loses the oldest changes. */
const MAX_UNSEEN = 64;

/** Options of {@link reconnectTcp}. Here the signal closes it. */
export interface ReconnectOptions extends ConnectOptions {
  /** The pause after a failed attempt or a lost connection. By default 1 s. */
  readonly retryMs?: number | undefined;
}

/** Where a {@link Reconnector} stands. `attempt` counts from 1 since the last success or change of address. */
export type LinkStatus =
  | { readonly state: "connecting"; readonly address: TcpAddress; readonly attempt: number }
  | { readonly state: "connected"; readonly address: TcpAddress }
  | { readonly state: "broken"; readonly address: TcpAddress; readonly error: TcpError }
  | { readonly state: "closed"; readonly address: TcpAddress };

/**
 * Keeps a connection open. Iteration gives each new one, since a protocol must begin afresh on it; closing or
 * destroying that brings another. Leaving the loop closes the reconnector.
 */
export interface Reconnector extends AsyncIterable<TcpConnection> {
  readonly status: LinkStatus;
  /** The status now, then each change, up to `closed`. Any number of callers can watch. */
  watch(options?: { readonly signal?: AbortSignal | undefined }): AsyncIterable<LinkStatus>;
  /** Closes the connection and tries the new address at once. The same address changes nothing. */
  setAddress(address: TcpAddress): void;
  close(): Promise<void>;
}

class Link implements Reconnector {
  status: LinkStatus;
  readonly #options: ReconnectOptions;
  readonly #retryMs: number;
  readonly #watchers = new Set<LinkStatus[]>();
  readonly #change = new Wakeup();
  #stopListening: (() => void) | undefined;
  /** Ends the work on the present address. */
  #round = new AbortController();
  #connection: TcpConnection | undefined;
  #untaken: TcpConnection | undefined;

  constructor(options: ReconnectOptions) {
    // Bad options are refused now, and not retried for ever.
    settingsOf(options);
    connectTimeoutOf(options);
    this.#options = options;
    this.#retryMs = wholeNumber("retryMs", options.retryMs ?? 1000, 1);
    this.status = { state: "connecting", address: checkAddress(options, 1), attempt: 1 };
    options.signal?.throwIfAborted();
    this.#stopListening = onAbort(options.signal, () => void this.close());
    void this.#keepConnected(this.status.address, this.#round.signal);
  }

  watch({ signal }: { readonly signal?: AbortSignal | undefined } = {}): AsyncIterable<LinkStatus> {
    return { [Symbol.asyncIterator]: () => this.#watch(signal) };
  }

  setAddress(next: TcpAddress): void {
    const address = checkAddress(next, 1);
    if (this.status.state === "closed") throw new TcpError("CLOSED", "the reconnector is closed");
    if (formatAddress(address) === formatAddress(this.status.address)) return;
    void this.#endRound();
    this.#round = new AbortController();
    void this.#keepConnected(address, this.#round.signal);
  }

  async close(): Promise<void> {
    this.#stopListening?.();
    if (this.status.state !== "closed") this.#report({ state: "closed", address: this.status.address });
    await this.#endRound();
  }

  [Symbol.asyncIterator](): AsyncIterator<TcpConnection> {
    return iterator(
      () => this.#take(),
      () => this.close(),
    );
  }

  async #endRound(): Promise<void> {
    this.#round.abort();
    this.#untaken = undefined;
    await this.#connection?.close();
  }

  async #keepConnected(address: TcpAddress, signal: AbortSignal): Promise<void> {
    for (let attempt = 1; !signal.aborted; attempt++) {
      this.#report({ state: "connecting", address, attempt });
      let error: TcpError;
      try {
        error = await this.#hold(await connectTcp({ ...this.#options, ...address, signal }), address, signal);
        attempt = 0;
      } catch (failure) {
        error = failure as TcpError;
      }
      if (signal.aborted) return;
      this.#untaken = undefined;
      this.#report({ state: "broken", address, error });
      await sleep(this.#retryMs, undefined, { signal }).catch(() => {});
    }
  }

  /** Offers a connection for as long as it lasts, and gives the reason for its end. */
  async #hold(connection: TcpConnection, address: TcpAddress, signal: AbortSignal): Promise<TcpError> {
    if (signal.aborted) connection.destroy();
    else {
      this.#connection = connection;
      this.#untaken = connection;
      this.#report({ state: "connected", address });
    }
    return (
      (await connection.closed) ??
      new TcpError("CLOSED", `the connection with ${formatAddress(address)} closed`)
    );
  }

  #report(status: LinkStatus): void {
    this.status = status;
    for (const unseen of this.#watchers) if (unseen.push(status) > MAX_UNSEEN) unseen.shift();
    this.#change.wake();
  }

  async #take(): Promise<TcpConnection | undefined> {
    while (!this.#untaken && this.status.state !== "closed") await this.#change.wait();
    const connection = this.#untaken;
    this.#untaken = undefined;
    return connection;
  }

  #watch(signal: AbortSignal | undefined): AsyncIterator<LinkStatus> {
    const unseen = [this.status];
    this.#watchers.add(unseen);
    const leave = (): void => {
      this.#watchers.delete(unseen);
      unseen.length = 0;
      this.#change.wake();
    };
    const stopListening = onAbort(signal, leave);
    const stop = (): undefined => {
      leave();
      stopListening();
      return undefined;
    };
    return iterator(async () => {
      while (unseen.length === 0 && this.#watchers.has(unseen) && this.status.state !== "closed")
        await this.#change.wait();
      return unseen.shift() ?? stop();
    }, stop);
  }
}

/**
 * Connects, and connects again whenever that fails or the connection is lost, until it is closed.
 * @throws `BAD_OPTION`. All other failures show in its status.
 */
export function reconnectTcp(options: ReconnectOptions): Reconnector {
  return new Link(options);
}
