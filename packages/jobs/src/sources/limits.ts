import { DifxError, MAX_FILE_BYTES } from "@difx/text";

export interface LoadLimits {
  /** By default 64 MiB. */
  readonly maxBytes?: number | undefined;
  /** How long a server may be silent; by default 20. A whole download may take 15 times as long. */
  readonly timeoutSeconds?: number | undefined;
  readonly signal?: AbortSignal | undefined;
}

const DEFAULT_TIMEOUT_SECONDS = 20;
/** Keeps a server that sends a byte now and then from holding a download for ever. */
const WHOLE_TO_SILENCE = 15;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A delay that a timer can hold: a longer one would fire at once. */
export function timerDelay(seconds: number): number {
  return Math.min(seconds * 1000, LONGEST_TIMER_MS);
}

/** Gathers one download, and aborts it when it is too large, too slow or no longer wanted. */
export class Transfer {
  readonly signal: AbortSignal;
  readonly #maxBytes: number;
  readonly #chunks: Uint8Array[] = [];
  readonly #silence: NodeJS.Timeout;
  readonly #deadline: NodeJS.Timeout;
  #size = 0;

  constructor(
    readonly name: string,
    { maxBytes = MAX_FILE_BYTES, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS, signal }: LoadLimits,
  ) {
    const late = new AbortController();
    const giveUp = (seconds: number, why: string): NodeJS.Timeout =>
      setTimeout(
        () => late.abort(new DifxError("TIMED_OUT", `${name}: ${why} ${seconds} s`)),
        timerDelay(seconds),
      );
    this.#silence = giveUp(timeoutSeconds, "no answer for");
    this.#deadline = giveUp(timeoutSeconds * WHOLE_TO_SILENCE, "still not finished after");
    this.#maxBytes = maxBytes;
    this.signal = signal ? AbortSignal.any([signal, late.signal]) : late.signal;
  }

  /** Notes a sign of life, and refuses a size over the limit. */
  expect(bytes = 0): void {
    this.#silence.refresh();
    if (bytes > this.#maxBytes)
      throw new DifxError("TOO_LARGE", `${this.name}: over the limit of ${this.#maxBytes} bytes`);
  }

  add(chunk: Uint8Array): void {
    this.#size += chunk.length;
    this.expect(this.#size);
    this.#chunks.push(chunk);
  }

  bytes(): Uint8Array {
    return new Uint8Array(Buffer.concat(this.#chunks));
  }

  close(): void {
    clearTimeout(this.#silence);
    clearTimeout(this.#deadline);
  }
}
