import { HEADER_VERSION, SYNC_WORD } from "./header.js";

/** The sync word and the version. The sync word alone is also a number that a spectrum could hold. */
export const SIGNATURE_BYTES = 8;

/** Turning the sync word round inverts its bits. */
const LITTLE_ENDIAN_SYNC = SYNC_WORD | 0;

export function hasSignature(view: DataView, at: number): boolean {
  const word = view.getInt32(at, true);
  if (word === LITTLE_ENDIAN_SYNC) return view.getInt32(at + 4, true) === HEADER_VERSION;
  return word === ~LITTLE_ENDIAN_SYNC && view.getInt32(at + 4, false) === HEADER_VERSION;
}

/** Where the first signature that lies wholly from `from` to `to` begins, or -1. */
export function findSignature(view: DataView, from: number, to: number): number {
  const last = to - SIGNATURE_BYTES;
  // Each byte of a signature is FF, 00 or 01, so a look at every eighth byte cannot miss one.
  for (let probe = from + 7; probe - 7 <= last; probe += 8) {
    if (((view.getUint8(probe) + 1) & 0xff) > 2) continue;
    for (let at = probe - 7; at <= probe && at <= last; at++) if (hasSignature(view, at)) return at;
  }
  return -1;
}
