import { getInt, NO_BYTES } from "./bytes.js";

/**
 * A parser, written as if its input were all there. It yields how many bytes it wants next, or `upTo(count)`, and is
 * resumed with them. They may be a view of the caller's chunk, so it copies what it keeps.
 */
export type Parser<Result = void> = Generator<number, Result, Uint8Array>;

/** Asks for whatever has arrived: at least one byte, and at most `count`. */
export function upTo(count: number): number {
  return -count;
}

export function* readInt(): Parser<number> {
  return getInt(yield 4);
}

/** Runs a parser on input that is cut anywhere. It holds only the field that is incomplete. */
export class Feeder {
  done = false;
  /** How many bytes the parser has been given. */
  consumed = 0;
  #wanted = 0;
  #held = NO_BYTES;
  #heldBytes = 0;

  constructor(private readonly parser: Parser) {
    this.#resume(NO_BYTES);
  }

  get holding(): boolean {
    return this.#heldBytes > 0;
  }

  push(input: Uint8Array): void {
    // Views of a Node Buffer cost several times those of a plain array.
    const chunk = new Uint8Array(input.buffer, input.byteOffset, input.length);
    let at = 0;
    while (!this.done && (at < chunk.length || this.#wanted === 0)) {
      const piece = chunk.subarray(at, at + Math.abs(this.#wanted) - this.#heldBytes);
      at += piece.length;
      if (this.#wanted < 0 || piece.length === this.#wanted) this.#resume(piece);
      else this.#hold(piece);
    }
  }

  /** Room grows with what has arrived, never with what the peer has only declared. */
  #hold(piece: Uint8Array): void {
    const total = this.#heldBytes + piece.length;
    if (total > this.#held.length) {
      const room = new Uint8Array(Math.min(this.#wanted, 2 * total));
      room.set(this.#held);
      this.#held = room;
    }
    this.#held.set(piece, this.#heldBytes);
    this.#heldBytes = total;
    if (total < this.#wanted) return;
    const field = this.#held;
    this.#held = NO_BYTES;
    this.#heldBytes = 0;
    this.#resume(field);
  }

  #resume(bytes: Uint8Array): void {
    this.consumed += bytes.length;
    const step = this.parser.next(bytes);
    if (step.done) this.done = true;
    else this.#wanted = step.value;
  }
}
