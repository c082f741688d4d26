import { concat, ints, NO_BYTES } from "../bytes.js";
import { checkLength, localFault, requireLength } from "../errors.js";
import { type Parser, readInt, upTo } from "../feeder.js";
import { LIMITS } from "../limits.js";
import { noSuchKind } from "../table.js";
import { type Codec, type Encoded, frames } from "./codec.js";
import type { DownloadItem, FileItem, TransferFailure, UploadResult } from "./items.js";

/** Old clients need downloads in frames of exactly this, and the old server needs uploads in multiples of it. */
const BLOCK = 1024;
const UPLOAD_FRAME = 1024 * BLOCK;

/** From -1 downwards. */
const REASONS = ["notAbsolute", "notFound", "denied", "unknownUser", "notADirectory"] as const;

function readFailure(code: number): TransferFailure {
  return { kind: "failed", reason: REASONS[-code - 1] ?? "other" };
}

function writeFailure(reason: TransferFailure["reason"]): Encoded {
  const index = REASONS.indexOf(reason === "other" ? "denied" : reason);
  if (index < 0) throw localFault("BAD_VALUE", `"${reason}" is not a reason that can be sent`);
  return { pieces: frames(ints(-1 - index)), last: true };
}

function writeSize(size: number): Uint8Array {
  requireLength("the file", size, LIMITS.file);
  if (size < 0) throw localFault("BAD_VALUE", `a file cannot be ${size} bytes long`);
  return ints(size);
}

function* parseFile(size: number, emit: (item: FileItem) => void): Parser {
  emit({ kind: "size", size });
  for (let left = size; left > 0; ) {
    const bytes = yield upTo(left);
    left -= bytes.length;
    emit({ kind: "data", bytes });
  }
}

/** Holds back the odd bytes of each piece, so that only the file's last frame is not whole blocks. */
class FileEncoder {
  #left: number | undefined;
  #odd = NO_BYTES;

  constructor(private readonly frameBytes: number) {}

  get begun(): boolean {
    return this.#left !== undefined;
  }

  encode(item: FileItem): Encoded {
    if (item.kind === "data") return this.#data(item.bytes);
    if (item.kind !== "size") throw noSuchKind(item);
    if (this.begun) throw localFault("WRONG_STATE", "the file's size has been sent already");
    const pieces = frames(writeSize(item.size));
    this.#left = item.size;
    return { pieces, last: item.size === 0 };
  }

  #data(data: Uint8Array): Encoded {
    if (this.#left === undefined) throw localFault("WRONG_STATE", "a file's size must come before its data");
    if (data.length > this.#left)
      throw localFault("BAD_VALUE", `the data run ${data.length - this.#left} bytes past the file's size`);
    this.#left -= data.length;
    const last = this.#left === 0;
    const bytes = this.#odd.length === 0 ? data : concat([this.#odd, data]);
    const whole = last ? bytes.length : bytes.length - (bytes.length % BLOCK);
    this.#odd = concat([bytes.subarray(whole)]);
    return { pieces: [{ bytes: bytes.subarray(0, whole), block: this.frameBytes }], last };
  }
}

export const DOWNLOAD: Codec<DownloadItem> = {
  *parse(emit): Parser {
    const size = yield* readInt();
    if (size < 0) emit(readFailure(size));
    else yield* parseFile(size, emit);
  },
  encoder(): (item: DownloadItem) => Encoded {
    const file = new FileEncoder(BLOCK);
    return (item) => {
      if (item.kind !== "failed") return file.encode(item);
      if (file.begun) throw localFault("WRONG_STATE", "a download cannot fail once its size has been sent");
      // The Python client takes any number below -4 for a size, and waits for the file.
      return writeFailure(item.reason === "notADirectory" ? "notFound" : item.reason);
    };
  },
};

export const UPLOAD: Codec<FileItem> = {
  *parse(emit): Parser {
    yield* parseFile(checkLength("the file", yield* readInt(), LIMITS.file), emit);
  },
  encoder(): (item: FileItem) => Encoded {
    const file = new FileEncoder(UPLOAD_FRAME);
    return (item) => file.encode(item);
  },
};

export const UPLOAD_RESULT: Codec<UploadResult> = {
  *parse(emit): Parser {
    const size = yield* readInt();
    emit(size < 0 ? readFailure(size) : { kind: "stored", size });
  },
  encoder: () => (item) => {
    if (item.kind === "failed") return writeFailure(item.reason);
    if (item.kind !== "stored") throw noSuchKind(item);
    return { pieces: frames(writeSize(item.size)), last: true };
  },
};
