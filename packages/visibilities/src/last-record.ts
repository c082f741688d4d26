import {
  type ChannelsOf,
  lengthOf,
  readHeader,
  SWIN_HEADER_BYTES,
  type SwinHeader,
  viewOf,
} from "./header.js";

/** What {@link findLastSwinRecord} finds. */
export interface LastSwinRecord {
  readonly header: SwinHeader;
  /** Where the record begins in the bytes given. */
  readonly offset: number;
  /** The bytes after it. More than 0 means that the file was cut short or is still being written. */
  readonly trailingBytes: number;
}

/**
 * The last whole record in `tail`, the end of a SWIN file: how far a job got, at a cost that does not grow
 * with the file. A tail of twice the longest record always holds one, unless the file is damaged or shorter.
 */
export function findLastSwinRecord(tail: Uint8Array, channelsOf: ChannelsOf): LastSwinRecord | undefined {
  const view = viewOf(tail);
  // A record that runs into the header after it was cut short, though there are bytes enough.
  let limit = tail.length;
  for (let offset = tail.length - SWIN_HEADER_BYTES; offset >= 0; offset--) {
    const header = readHeader(view, offset);
    if (!header) continue;
    const end = offset + (lengthOf(header, channelsOf) ?? Number.POSITIVE_INFINITY);
    if (end <= limit) return { header, offset, trailingBytes: tail.length - end };
    limit = offset;
  }
  return undefined;
}
