import { type Deferred, deferred } from "../connection/promises.js";

interface Waiting {
  readonly packet: Uint8Array;
  /** The credit that it uses. */
  readonly cost: number;
  readonly sent: Deferred<void>;
  readonly onSent: (() => void) | undefined;
}

/** The messages of one call, which leave in order as the peer gives credit. */
export class Outbox {
  /** The cost of what is waiting. */
  waitingBytes = 0;
  readonly #waiting: Waiting[] = [];
  #flushing = false;

  constructor(
    private credit: number,
    private readonly write: (packet: Uint8Array) => Promise<void>,
  ) {}

  add(packet: Uint8Array, cost: number, onSent?: () => void): Promise<void> {
    const sent = deferred<void>();
    this.#waiting.push({ packet, cost, sent, onSent });
    this.waitingBytes += cost;
    this.#flush();
    return sent.promise;
  }

  grant(credit: number): void {
    this.credit += credit;
    this.#flush();
  }

  abandon(error: Error): void {
    for (const { sent } of this.#waiting.splice(0)) sent.reject(error);
    this.waitingBytes = 0;
  }

  /** Any credit at all admits a part, so a part never has to fit the window. */
  #flush(): void {
    // A peer in the same process can answer from inside the write.
    if (this.#flushing) return;
    this.#flushing = true;
    for (let next = this.#waiting[0]; next && (next.cost === 0 || this.credit > 0); next = this.#waiting[0]) {
      this.#waiting.shift();
      this.credit -= next.cost;
      this.waitingBytes -= next.cost;
      next.onSent?.();
      this.write(next.packet).then(next.sent.resolve, next.sent.reject);
    }
    this.#flushing = false;
  }
}
