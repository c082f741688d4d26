import { localFault } from "../errors.js";
import { type Deferred, deferred } from "./promises.js";

const DEFAULT_BYTES = 8 * 2 ** 20;
/** How far a caller that does not wait for `ready` can overrun the budget. */
const SLACK_BYTES = 32 * 2 ** 20;

/** The unread bytes of a connection's conversations. Channels have no flow control, so only the socket can wait. */
export class Budget {
  #used = 0;
  #room: Deferred<void> | undefined;

  constructor(private readonly limit: number = DEFAULT_BYTES) {
    if (!(limit > 0)) throw localFault("BAD_VALUE", `bufferBytes must be above 0, not ${limit}`);
  }

  get overrun(): boolean {
    return this.#used > this.limit + SLACK_BYTES;
  }

  add(bytes: number): void {
    this.#used += bytes;
    if (this.#used < this.limit) this.wake();
  }

  /** Resolves when there is room. */
  ready(): Promise<void> {
    if (this.#used < this.limit) return Promise.resolve();
    this.#room ??= deferred();
    return this.#room.promise;
  }

  wake(): void {
    this.#room?.resolve();
    this.#room = undefined;
  }
}
