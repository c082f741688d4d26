import { concat, getInt, ints, toExactBytes, toText } from "../bytes.js";
import { peerFault } from "../errors.js";
import type { Payload } from "../table.js";
import type { FileListRequest, JobStatusRequest, ReplyTo } from "./types.js";

class Cursor {
  #at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  int(): number {
    this.#at += 4;
    return getInt(this.bytes, this.#at - 4);
  }

  /** A count of things that take `size` bytes or more each, and must fit in what is left. */
  count(size: number): number {
    const count = this.int();
    if (count < 0 || count * size > this.bytes.length - this.#at)
      throw peerFault("MALFORMED", `a count of ${count} does not fit in it`);
    return count;
  }

  text(): string {
    const length = this.count(1);
    this.#at += length;
    return toText(this.bytes.subarray(this.#at - length, this.#at));
  }
}

function counted(text: string): Uint8Array[] {
  const bytes = toExactBytes(text);
  return [ints(bytes.length), bytes];
}

export const JOB_STATUS: Payload<JobStatusRequest & ReplyTo> = {
  read(bytes): JobStatusRequest & ReplyTo {
    const cursor = new Cursor(bytes);
    return { long: cursor.int() === 0, pattern: cursor.text(), address: cursor.text(), port: cursor.int() };
  },
  write: ({ long, pattern, address, port }) =>
    concat([ints(long ? 0 : 1), ...counted(pattern), ...counted(address), ints(port)]),
};

export const FILE_LIST: Payload<FileListRequest & ReplyTo> = {
  read(bytes): FileListRequest & ReplyTo {
    const cursor = new Cursor(bytes);
    return {
      paths: Array.from({ length: cursor.count(4) }, () => cursor.text()),
      destination: cursor.text(),
      format: cursor.text(),
      referenceMjd: cursor.int(),
      address: cursor.text(),
      port: cursor.int(),
    };
  },
  write: ({ paths, destination, format, referenceMjd, address, port }) =>
    concat([
      ints(paths.length),
      ...[...paths, destination, format].flatMap(counted),
      ints(referenceMjd),
      ...counted(address),
      ints(port),
    ]),
};
