import {
  type ChannelsOf,
  lengthOf,
  readHeader,
  SWIN_HEADER_BYTES,
  type SwinHeader,
  viewOf,
} from "./header.js";
import { readSpectrum, spectrumInPlace } from "./record.js";
import { findSignature, hasSignature, SIGNATURE_BYTES } from "./sync.js";

/** One spectrum of one integration. */
export interface SwinRecord {
  readonly kind: "record";
  /** Where it begins in the file. */
  readonly offset: number;
  readonly header: SwinHeader;
  /**
   * The real and imaginary part of each channel in turn, from the lowest sky frequency up. It may share its buffer
   * with other records' spectra: `slice` one that is to be kept alone, or transferred.
   */
  readonly spectrum: Float32Array;
}

/** A run of bytes that is not a record. It ends at the next sync word, or at the end of the file. */
export interface SwinDamage {
  readonly kind: "malformed";
  readonly offset: number;
  readonly length: number;
  readonly reason: string;
}

/** What a decoder gives. Switch on `kind`. */
export type DecodedSwin = SwinRecord | SwinDamage;

export interface SwinDecoderOptions {
  /** Each `push` writes over the spectra of the last. Finding memory for long spectra takes as long as reading them. */
  readonly reuse?: boolean | undefined;
}

/**
 * Reads one SWIN file from chunks cut anywhere. Every byte ends up in a record or in a report of damage,
 * after which reading resumes at the next sync word. It holds no more than one record and one chunk.
 */
export class SwinDecoder {
  readonly #channelsOf: ChannelsOf;
  readonly #reuse: boolean;
  #buffer: Uint8Array = new Uint8Array(0);
  /** The unread bytes of the buffer lie from `#start` to `#end`. */
  #start = 0;
  #end = 0;
  /** The place in the file of the first unread byte. */
  #offset = 0;
  #damage: Pick<SwinDamage, "offset" | "reason"> | undefined;

  constructor(channelsOf: ChannelsOf, options: SwinDecoderOptions = {}) {
    this.#channelsOf = channelsOf;
    this.#reuse = options.reuse ?? false;
  }

  /** Takes the next bytes of the file, and returns whatever they complete. The chunk may be reused afterwards. */
  push(chunk: Uint8Array): DecodedSwin[] {
    this.#append(chunk);
    return this.#drain(false);
  }

  /** Marks the end of the file. A half-written last record is reported as damage. */
  end(): DecodedSwin[] {
    return this.#drain(true);
  }

  #append(chunk: Uint8Array): void {
    if (this.#end + chunk.length > this.#buffer.length) {
      const unread = this.#buffer.subarray(this.#start, this.#end);
      // Room for the unread bytes twice over keeps the copying linear, however small the chunks.
      const needed = 2 * unread.length + chunk.length;
      if (needed > this.#buffer.length) this.#buffer = new Uint8Array(needed);
      this.#buffer.set(unread);
      this.#start = 0;
      this.#end = unread.length;
    }
    this.#buffer.set(chunk, this.#end);
    this.#end += chunk.length;
  }

  #drain(ended: boolean): DecodedSwin[] {
    const view = viewOf(this.#buffer);
    const decoded: DecodedSwin[] = [];
    while (this.#start < this.#end || this.#damage) {
      const next = this.#damage ? this.#skipDamage(view, this.#damage, ended) : this.#read(view, ended);
      if (next === undefined) break;
      if (typeof next !== "string") decoded.push(next);
      else {
        this.#damage = { offset: this.#offset, reason: next };
        this.#advance(1);
      }
    }
    return decoded;
  }

  /** The next record, or why there is none here, or `undefined` until more bytes come. */
  #read(view: DataView, ended: boolean): SwinRecord | string | undefined {
    const start = this.#start;
    const available = this.#end - start;
    if (available >= SIGNATURE_BYTES && !hasSignature(view, start)) {
      const isText = String.fromCharCode(...this.#buffer.subarray(start, start + 8)) === "BASELINE";
      return isText
        ? "the text header of DiFX 1.x is not supported"
        : "no sync word where a record should begin";
    }
    if (available < SWIN_HEADER_BYTES) return ended ? "the file ends inside a header" : undefined;

    const header = readHeader(view, start);
    if (!header) return "the header holds impossible values";
    const length = lengthOf(header, this.#channelsOf);
    if (length === undefined) return `the job gives no channel count for frequency ${header.frequency}`;
    if (available < length && !ended) return undefined;
    if (findSignature(view, start + 1, start + Math.min(length, available)) >= 0) {
      return `the next record begins inside this one, which should have ${length} bytes`;
    }
    if (available < length) return `the file ends inside a record of ${length} bytes`;

    const [from, to] = [start + SWIN_HEADER_BYTES, start + length];
    const spectrum = this.#reuse
      ? spectrumInPlace(this.#buffer, from, to, header.littleEndian)
      : readSpectrum(this.#buffer.subarray(from, to), header.littleEndian);
    const record: SwinRecord = { kind: "record", offset: this.#offset, header, spectrum };
    this.#advance(length);
    return record;
  }

  #skipDamage(
    view: DataView,
    { offset, reason }: Pick<SwinDamage, "offset" | "reason">,
    ended: boolean,
  ): SwinDamage | undefined {
    const found = findSignature(view, this.#start, this.#end);
    if (found < 0 && !ended) {
      // The last few bytes may be the start of a signature.
      this.#advance(Math.max(0, this.#end - this.#start - (SIGNATURE_BYTES - 1)));
      return undefined;
    }
    this.#advance((found < 0 ? this.#end : found) - this.#start);
    this.#damage = undefined;
    return { kind: "malformed", offset, length: this.#offset - offset, reason };
  }

  #advance(bytes: number): void {
    this.#start += bytes;
    this.#offset += bytes;
  }
}
