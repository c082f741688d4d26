import { ProtocolError, peerFault } from "../errors.js";
import { Feeder } from "../feeder.js";
import type { Side } from "../packets/types.js";
import { codecOf } from "./codecs.js";
import type { ConversationKind, ItemOf } from "./types.js";

/** Reads what one side sends in a conversation: the data of its frames, or the bytes of a call-back socket. */
export class ConversationReader<Kind extends ConversationKind, From extends Side> {
  readonly #what: string;
  readonly #feeder: Feeder | undefined;
  #failed = false;

  /** A `data` item is a view of the chunk that was pushed. */
  constructor(kind: Kind, from: From, onItem: (item: ItemOf<Kind, From>) => void) {
    const codec = codecOf(kind, from);
    this.#what = `the ${from}'s side of the ${kind} conversation`;
    this.#feeder = codec && new Feeder(codec.parse(onItem));
  }

  /** Whether the last item has been read. Further input is ignored. */
  get done(): boolean {
    return !this.#failed && (this.#feeder?.done ?? true);
  }

  /** How many bytes have gone into whole fields. */
  get bytesRead(): number {
    return this.#feeder?.consumed ?? 0;
  }

  /**
   * Passes on each item that the chunk completes.
   * @throws `MALFORMED` or `TOO_LARGE`, after the items before the fault. Later input is ignored.
   */
  push(chunk: Uint8Array): void {
    try {
      this.#feeder?.push(chunk);
    } catch (error) {
      this.#failed = true;
      throw error instanceof ProtocolError ? peerFault(error.code, `${this.#what}: ${error.message}`) : error;
    }
  }
}
