import { concat, ints, setInt } from "../bytes.js";
import { localFault } from "../errors.js";
import { FRAME_ID } from "../packets/tables.js";
import type { Side } from "../packets/types.js";
import type { Encoded, Piece } from "./codec.js";
import { codecOf } from "./codecs.js";
import type { ConversationKind, ItemOf } from "./types.js";

const FRAME_HEADER_BYTES = 12;

/** Any number of frames in one array, with one copy of their data. */
function framed(pieces: readonly Piece[], channel: number): Uint8Array {
  let total = 0;
  for (const { bytes, block } of pieces)
    total += bytes.length + FRAME_HEADER_BYTES * (block ? Math.ceil(bytes.length / block) : 1);
  const output = new Uint8Array(total);
  let at = 0;
  for (const { bytes, block = bytes.length } of pieces) {
    const plain = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let from = 0; from < plain.length; from += block) {
      const data = plain.subarray(from, from + block);
      setInt(output, at, FRAME_ID);
      setInt(output, at + 4, 4 + data.length);
      setInt(output, at + 8, channel);
      output.set(data, at + FRAME_HEADER_BYTES);
      at += FRAME_HEADER_BYTES + data.length;
    }
  }
  return output;
}

/** Writes what one side sends in a conversation, cut into frames just where the original programs need it. */
export class ConversationWriter<Kind extends ConversationKind, From extends Side> {
  readonly #what: string;
  readonly #channel: number | undefined;
  #encode: ((item: ItemOf<Kind, From>) => Encoded) | undefined;
  #pieces: Piece[] = [];

  /** Without a channel it gives the same stream unframed, for a call-back socket. */
  constructor(kind: Kind, from: From, channel?: number) {
    // A bad number is refused here, and not when items would be lost with it.
    if (channel !== undefined) ints(channel);
    this.#what = `the ${from}'s side of the ${kind} conversation`;
    this.#channel = channel;
    this.#encode = codecOf(kind, from)?.encoder();
  }

  /** Whether the last item has been added. */
  get done(): boolean {
    return this.#encode === undefined;
  }

  /**
   * Adds an item, whose bytes must not change before `take`.
   * @throws `BAD_VALUE`, `TOO_LARGE` or `WRONG_STATE`, and then nothing was added.
   */
  add(item: ItemOf<Kind, From>): this {
    // A file's source may end with an empty chunk.
    if (item.kind === "data" && item.bytes.length === 0) return this;
    if (!this.#encode) throw localFault("WRONG_STATE", `${this.#what} is complete`);
    const { pieces, last } = this.#encode(item);
    for (const piece of pieces) this.#pieces.push(piece);
    if (last) this.#encode = undefined;
    return this;
  }

  /** What has been added since the last call, in one array. Up to 1,023 bytes of a file wait for their block to fill. */
  take(): Uint8Array {
    const pieces = this.#pieces;
    this.#pieces = [];
    return this.#channel === undefined
      ? concat(pieces.map(({ bytes }) => bytes))
      : framed(pieces, this.#channel);
  }
}
