import { getInt, ints, NO_BYTES, toBytes, toCutBytes, toExactBytes, toText } from "./bytes.js";
import { localFault, peerFault } from "./errors.js";
import { LIMITS } from "./limits.js";

/** One member with no fields for each of these kinds. */
export type Bare<Kind extends string> = Kind extends string ? { readonly kind: Kind } : never;

/** One member with a `text` for each of these kinds. */
export type WithText<Kind extends string> = Kind extends string
  ? { readonly kind: Kind; readonly text: string }
  : never;

/** How the payload of a packet or sub-packet is read and written. */
export interface Payload<Fields> {
  readonly read: (bytes: Uint8Array) => Fields;
  readonly write: (fields: Fields) => Uint8Array;
}

export interface Row<Fields = object> {
  readonly id: number;
  readonly payload: Payload<Fields>;
  /** The longest payload, where the table has limits for each row. */
  readonly limit: number;
}

/** A row for every kind in a union. */
export type Rows<Item extends { readonly kind: string }> = {
  readonly [Kind in Item["kind"]]: Row<Omit<Extract<Item, { readonly kind: Kind }>, "kind">>;
};

export function row<Fields>(id: number, payload: Payload<Fields>, limit = LIMITS.text): Row<Fields> {
  return { id, payload, limit };
}

/** Ids and payloads by kind. One table drives both directions. */
export class Table<Item extends { readonly kind: string }> {
  readonly #byKind: ReadonlyMap<string, Row>;
  readonly #byId: ReadonlyMap<number, Row & { readonly kind: string }>;

  constructor(rows: Rows<Item>) {
    const entries = Object.entries(rows) as [string, Row][];
    this.#byKind = new Map(entries);
    this.#byId = new Map(entries.map(([kind, each]) => [each.id, { ...each, kind }]));
  }

  /** `undefined` for an id that is not in the table. */
  limitOf(id: number): number | undefined {
    return this.#byId.get(id)?.limit;
  }

  read(id: number, bytes: Uint8Array): Item | undefined {
    const found = this.#byId.get(id);
    return found && ({ kind: found.kind, ...found.payload.read(bytes) } as Item);
  }

  write(item: Item): { readonly id: number; readonly bytes: Uint8Array; readonly limit: number } {
    const found = this.#byKind.get(item.kind);
    if (!found) throw noSuchKind(item);
    return { id: found.id, bytes: found.payload.write(item), limit: found.limit };
  }
}

export function noSuchKind(item: { readonly kind: string }): Error {
  return localFault("BAD_VALUE", `"${item.kind}" is not a kind of thing that can be sent here`);
}

export const BARE: Payload<object> = { read: () => ({}), write: () => NO_BYTES };

/** Text that is sent whole or not at all. */
export const EXACT: Payload<{ readonly text: string }> = {
  read: (bytes) => ({ text: toText(bytes) }),
  write: ({ text }) => toExactBytes(text),
};

/** Text for people. A program can print a line of any length, which must not break its conversation. */
export const PROSE: Payload<{ readonly text: string }> = {
  read: EXACT.read,
  write: ({ text }) => toCutBytes(text, LIMITS.sentText),
};

/** Text that has a newline on the wire, and none in its item. */
export const LINE: Payload<{ readonly text: string }> = {
  read: (bytes) => ({ text: toText(bytes.at(-1) === 10 ? bytes.subarray(0, -1) : bytes) }),
  write: ({ text }) => toCutBytes(`${text}\n`, LIMITS.sentText),
};

export function integers<Name extends string>(...names: Name[]): Payload<Readonly<Record<Name, number>>> {
  return {
    read: (bytes) =>
      Object.fromEntries(names.map((name, at) => [name, getInt(bytes, 4 * at)])) as Record<Name, number>,
    write: (fields) => ints(...names.map((name) => fields[name])),
  };
}

export const BYTES: Payload<{ readonly bytes: Uint8Array }> = {
  read: (bytes) => ({ bytes: bytes.slice() }),
  write: ({ bytes }) => bytes,
};

/** No bytes stand for `undefined`. */
export function readJson(bytes: Uint8Array): unknown {
  try {
    return bytes.length === 0 ? undefined : JSON.parse(toText(bytes));
  } catch (error) {
    throw peerFault("MALFORMED", "it is not JSON", error);
  }
}

export function writeJson(value: unknown): Uint8Array {
  try {
    return toBytes(JSON.stringify(value) ?? "");
  } catch (error) {
    throw localFault("BAD_VALUE", "the head cannot be written as JSON", error);
  }
}

/** A JSON object's fields, still unchecked. Any other value has none. */
export function fieldsOf(value: unknown): Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}
