import { concat, getInt, ints } from "../bytes.js";
import { peerFault } from "../errors.js";
import type { Envelope, EnvelopeType } from "../packets/types.js";
import { fieldsOf, type Payload, readJson, writeJson } from "../table.js";

/** The version of the envelope that this package speaks. An offer of 0 means that none is shared. */
export const ENVELOPE_VERSION = 1;

export const ASK: Payload<{ readonly versions: readonly number[] }> = {
  read(bytes): { versions: number[] } {
    const { versions } = fieldsOf(readJson(bytes));
    if (!Array.isArray(versions) || !versions.every(Number.isInteger))
      throw peerFault("MALFORMED", "it has no list of versions");
    return { versions };
  },
  write: ({ versions }) => writeJson({ versions }),
};

export const OFFER: Payload<{ readonly version: number; readonly methods: readonly string[] }> = {
  read(bytes): { version: number; methods: string[] } {
    const { version, methods } = fieldsOf(readJson(bytes));
    if (
      typeof version !== "number" ||
      !Array.isArray(methods) ||
      methods.some((name) => typeof name !== "string")
    )
      throw peerFault("MALFORMED", "it has no version and list of methods");
    return { version, methods };
  },
  write: ({ version, methods }) => writeJson({ version, methods }),
};

/** Numbered from 1. */
const TYPES: readonly EnvelopeType[] = ["request", "part", "end", "reply", "error", "cancel", "credit"];

/** The call, the type, the head's length, the head, and then the body. */
export const ENVELOPE: Payload<Omit<Envelope, "kind">> = {
  read(bytes): Omit<Envelope, "kind"> {
    const type = TYPES[getInt(bytes, 4) - 1];
    const bodyStart = 12 + getInt(bytes, 8);
    if (!type) throw peerFault("MALFORMED", `there is no type ${getInt(bytes, 4)}`);
    if (bodyStart < 12 || bodyStart > bytes.length)
      throw peerFault("MALFORMED", "its head does not fit in it");
    return { call: getInt(bytes), type, head: bytes.slice(12, bodyStart), body: bytes.slice(bodyStart) };
  },
  write: ({ call, type, head, body }) =>
    concat([ints(call, TYPES.indexOf(type) + 1, head.length), head, body]),
};
