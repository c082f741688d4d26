import { ints, toExactBytes, toText } from "../bytes.js";
import { checkLength, localFault, requireLength } from "../errors.js";
import { type Parser, readInt } from "../feeder.js";
import { LIMITS } from "../limits.js";
import { LINE, noSuchKind } from "../table.js";
import { type Codec, frames } from "./codec.js";
import type { LsItem, Vex2difxItem } from "./items.js";

type End = { readonly kind: "end" };

/** Counted strings, ended by a count of 0. */
function stringList<Item extends { readonly kind: string }>(
  kind: Item["kind"],
  read: (bytes: Uint8Array) => Item,
  write: (item: Item) => Uint8Array,
): Codec<Item | End> {
  return {
    *parse(emit): Parser {
      for (let length = yield* readInt(); length !== 0; length = yield* readInt())
        emit(read(yield checkLength("an item of the list", length, LIMITS.text)));
      emit({ kind: "end" });
    },
    encoder: () => (item) => {
      if (item.kind === "end") return { pieces: frames(ints(0)), last: true };
      if (item.kind !== kind) throw noSuchKind(item);
      const bytes = write(item as Item);
      if (bytes.length === 0) throw localFault("BAD_VALUE", "an empty item would end the list");
      requireLength("an item of the list", bytes.length, LIMITS.sentText);
      return { pieces: frames(ints(bytes.length), bytes), last: false };
    },
  };
}

export const LS: Codec<LsItem> = stringList<Exclude<LsItem, End>>(
  "line",
  (bytes) => ({ kind: "line", ...LINE.read(bytes) }),
  LINE.write,
);

export const VEX2DIFX: Codec<Vex2difxItem> = stringList<Exclude<Vex2difxItem, End>>(
  "file",
  (bytes) => ({ kind: "file", path: toText(bytes) }),
  ({ path }) => toExactBytes(path),
);
