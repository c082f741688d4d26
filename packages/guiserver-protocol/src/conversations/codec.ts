import type { Parser } from "../feeder.js";

/** A stretch of a stream: one frame, or with `block` a run of frames of that length, the last perhaps shorter. */
export interface Piece {
  readonly bytes: Uint8Array;
  readonly block?: number | undefined;
}

/** What an item is sent as. */
export interface Encoded {
  readonly pieces: readonly Piece[];
  /** Whether the stream is now complete. */
  readonly last: boolean;
}

/** One direction of one kind of conversation. */
export interface Codec<Item> {
  /** Emits each item, and returns when the stream is complete. */
  parse(emit: (item: Item) => void): Parser;
  /** Begins a stream. An item that is refused leaves it as it was. */
  encoder(): (item: Item) => Encoded;
}

/** A frame for each field. */
export function frames(...fields: Uint8Array[]): Piece[] {
  return fields.map((bytes) => ({ bytes }));
}
