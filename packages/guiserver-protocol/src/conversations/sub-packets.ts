import { getInt, ints } from "../bytes.js";
import { checkLength, localFault, requireLength } from "../errors.js";
import type { Parser } from "../feeder.js";
import { LIMITS } from "../limits.js";
import { type Rows, Table } from "../table.js";
import { type Codec, frames, type Piece } from "./codec.js";
import type { UnknownItem } from "./items.js";

type Kinded = { readonly kind: string };

/** The id and the length that begin a sub-packet. */
export interface SubHeader {
  readonly id: number;
  readonly length: number;
}

export function* readSubHeader(): Parser<SubHeader> {
  const header = yield 8;
  return { id: getInt(header), length: getInt(header, 4) };
}

/** The sub-packets of one stream, whose payloads hold `limit` bytes at most. */
export class SubPackets<Known extends Kinded> {
  readonly #table: Table<Known>;

  constructor(
    rows: Rows<Known>,
    private readonly limit = LIMITS.text,
  ) {
    this.#table = new Table(rows);
  }

  *read(header?: SubHeader): Parser<Known | UnknownItem> {
    const { id, length } = header ?? (yield* readSubHeader());
    const bytes = yield checkLength(`sub-packet ${id}`, length, this.limit);
    return this.#table.read(id, bytes) ?? { kind: "unknown", id, bytes: bytes.slice() };
  }

  /** The id, the length and, unless it is empty, the payload: a frame each. */
  write(item: Known | UnknownItem): Piece[] {
    const { id, bytes } = item.kind === "unknown" ? (item as UnknownItem) : this.#table.write(item as Known);
    if (item.kind === "unknown" && this.#table.limitOf(id) !== undefined)
      throw localFault("BAD_VALUE", `sub-packet ${id} has a kind of its own`);
    requireLength(`sub-packet ${id}`, bytes.length, this.limit);
    return bytes.length === 0 ? frames(ints(id), ints(0)) : frames(ints(id), ints(bytes.length), bytes);
  }
}

/** A stream of sub-packets that ends with any of the kinds in `ends`. */
export function subPacketCodec<Item extends Kinded>(
  ends: readonly Item["kind"][],
  rows: Rows<Exclude<Item, UnknownItem>>,
): Codec<Exclude<Item, UnknownItem> | UnknownItem> {
  const stream = new SubPackets(rows);
  return {
    *parse(emit): Parser {
      for (;;) {
        const item = yield* stream.read();
        emit(item);
        if (ends.includes(item.kind)) return;
      }
    },
    encoder: () => (item) => ({ pieces: stream.write(item), last: ends.includes(item.kind) }),
  };
}
