import { decodeText } from "@difx/text";
import { localFault, peerFault } from "./errors.js";

export const NO_BYTES: Uint8Array = new Uint8Array(0);

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function getInt(bytes: Uint8Array, at = 0): number {
  if (at + 4 > bytes.length) throw peerFault("MALFORMED", "it ends inside an integer");
  return (
    ((bytes[at] ?? 0) << 24) |
    ((bytes[at + 1] ?? 0) << 16) |
    ((bytes[at + 2] ?? 0) << 8) |
    (bytes[at + 3] ?? 0)
  );
}

export function setInt(bytes: Uint8Array, at: number, value: number): void {
  if (value !== (value | 0)) throw localFault("BAD_VALUE", `${value} is not a signed 32-bit integer`);
  bytes[at] = value >> 24;
  bytes[at + 1] = value >> 16;
  bytes[at + 2] = value >> 8;
  bytes[at + 3] = value;
}

/** Signed 32-bit big-endian integers. */
export function ints(...values: number[]): Uint8Array {
  const bytes = new Uint8Array(4 * values.length);
  for (const [index, value] of values.entries()) setInt(bytes, 4 * index, value);
  return bytes;
}

export function lengthOf(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}

/** Always a copy, even of one piece. */
export function concat(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(lengthOf(pieces));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

export function toBytes(text: string): Uint8Array {
  return encoder.encode(text);
}

/** For text that the peer acts on: a C program would stop at a NUL, and act on something else. */
export function toExactBytes(text: string): Uint8Array {
  if (text.includes("\0")) throw localFault("BAD_VALUE", `${JSON.stringify(text.slice(0, 80))} holds a NUL`);
  return encoder.encode(text);
}

/** As many whole characters as fit in `limit` bytes. */
export function toCutBytes(text: string, limit: number): Uint8Array {
  const room = new Uint8Array(Math.min(limit, 3 * text.length));
  return room.subarray(0, encoder.encodeInto(text, room).written);
}

/** UTF-8, or else Windows-1252: the original passes on whatever bytes programs print. */
export function toText(bytes: Uint8Array): string {
  try {
    return decoder.decode(bytes);
  } catch {
    return decodeText(bytes).text;
  }
}

/** Text that was cut at a number of bytes, and so perhaps inside a character. */
export function toTextOfCut(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return toText(bytes);
  }
}
