import type { Socket } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { TcpError } from "./errors.js";
import type { Settings } from "./options.js";
import { after, handled } from "./waiting.js";

const WRITTEN = Promise.resolve();

interface Stall {
  readonly promise: Promise<void>;
  readonly settle: (error?: TcpError) => void;
}

/** The writing half of a socket, with back-pressure. */
export class Writer {
  #corked = false;
  /** The end of this turn of the event loop, and what has been written in it. */
  #turnEnd: Promise<void> | undefined;
  #turnBytes = 0;
  #stall: Stall | undefined;

  constructor(
    private readonly socket: Socket,
    private readonly settings: Settings,
    private readonly fail: (code: "TIMEOUT" | "QUEUE_FULL", reason: string) => TcpError,
  ) {}

  write(bytes: Uint8Array): Promise<void> {
    const { socket, settings } = this;
    if (socket.writableLength > settings.maxQueuedBytes)
      return handled(
        Promise.reject(this.fail("QUEUE_FULL", `over ${settings.maxQueuedBytes} bytes are unsent`)),
      );
    // Small writes in one turn of the event loop share a system call, and each still leaves in one piece.
    if (!this.#corked) {
      this.#corked = true;
      socket.cork();
    }
    this.#turnEnd ??= nextTurn().then(this.#endTurn);
    this.#turnBytes += bytes.length;
    socket.write(bytes, this.#onWritten);
    if (socket.writableLength >= settings.highWaterBytes) this.#uncork();
    if (socket.writableLength >= settings.highWaterBytes) {
      this.#stall ??= this.#beginStall();
      return this.#stall.promise;
    }
    // If the peer keeps up, a loop of writes would never wait: all else would starve, and Node would free no buffer.
    return this.#turnBytes < settings.highWaterBytes ? WRITTEN : this.#turnEnd;
  }

  /** Fails the writes that are waiting. */
  abandon(error: TcpError): void {
    this.#stall?.settle(error);
  }

  #uncork(): void {
    if (!this.#corked) return;
    this.#corked = false;
    this.socket.uncork();
  }

  readonly #endTurn = (): void => {
    this.#turnEnd = undefined;
    this.#turnBytes = 0;
    this.#uncork();
  };

  readonly #onWritten = (error?: Error | null): void => {
    // Node reports no error for a write that destroying the socket has cut off.
    if (error || this.socket.destroyed) return;
    if (this.socket.writableLength < this.settings.highWaterBytes) this.#stall?.settle();
  };

  #beginStall(): Stall {
    const { writeTimeoutMs } = this.settings;
    const timer = after(writeTimeoutMs, () =>
      this.fail("TIMEOUT", `a write has waited ${writeTimeoutMs} ms`),
    );
    let settle: Stall["settle"] = () => {};
    const promise = new Promise<void>((resolve, reject) => {
      settle = (error) => {
        clearTimeout(timer);
        this.#stall = undefined;
        if (error) reject(error);
        else resolve();
      };
    });
    return { promise: handled(promise), settle };
  }
}
