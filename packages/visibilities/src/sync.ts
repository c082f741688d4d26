import { HEADER_VERSION, SYNC_WORD } from "./header.js";

/** The sync word and the version. The sync word alone is also a number that a spectrum could hold. */
export const SIGNATURE_BYTES = 8;

export function hasSignature(view: DataView, at: number): boolean {
  const littleEndian = view.getUint8(at) === 0;
  return (
    view.getUint32(at, littleEndian) === SYNC_WORD && view.getUint32(at + 4, littleEndian) === HEADER_VERSION
  );
}

/** Where the first signature that lies wholly from `from` to `to` begins, or -1. */
export function findSignature(view: DataView, from: number, to: number): number {
  const last = to - SIGNATURE_BYTES;
  // Each byte of a sync word is 00 or FF, so a look at every fourth byte cannot miss one.
  for (let probe = from + 3; probe - 3 <= last; probe += 4) {
    const byte = view.getUint8(probe);
    if (byte !== 0 && byte !== 0xff) continue;
    for (let at = probe - 3; at <= probe && at <= last; at++) if (hasSignature(view, at)) return at;
  }
  return -1;
}
