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

/** Negative for FF, 00 and 01, the only bytes that a signature holds. */
function suspicion(view: DataView, at: number): number {
  return ((view.getUint8(at) + 1) & 0xff) - 3;
}

/** Where the first signature that lies wholly from `from` to `to` begins, or -1. */
export function findSignature(view: DataView, from: number, to: number): number {
  const last = to - SIGNATURE_BYTES;
  // A look at every eighth byte cannot miss a signature. Four looks share one branch while there is room.
  for (let probe = from + 7; probe < to; probe += 8) {
    while (
      probe + 32 < to &&
      (suspicion(view, probe) |
        suspicion(view, probe + 8) |
        suspicion(view, probe + 16) |
        suspicion(view, probe + 24)) >=
        0
    )
      probe += 32;
    if (suspicion(view, probe) >= 0) continue;
    for (let at = probe - 7; at <= probe && at <= last; at++) if (hasSignature(view, at)) return at;
  }
  return -1;
}
