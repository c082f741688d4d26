import type { Socket } from "node:net";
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
      setImmediate(this.#uncork);
    }
    socket.write(bytes, this.#onWritten);
    if (socket.writableLength < settings.highWaterBytes) return WRITTEN;
    this.#uncork();
    if (socket.writableLength < settings.highWaterBytes) return WRITTEN;
    this.#stall ??= this.#beginStall();
    return this.#stall.promise;
  }

  /** Fails the writes that are waiting. */
  abandon(error: TcpError): void {
    this.#stall?.settle(error);
  }

  readonly #uncork = (): void => {
    if (!this.#corked) return;
    this.#corked = false;
    this.socket.uncork();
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
