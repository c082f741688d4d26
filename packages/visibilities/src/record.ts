import { DifxError } from "@difx/text";
import {
  FIELD,
  HEADER_VERSION,
  isPossible,
  SWIN_HEADER_BYTES,
  type SwinHeader,
  SYNC_WORD,
  swinRecordBytes,
  viewOf,
} from "./header.js";

const HOST_IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

function swapWords(bytes: Uint8Array): void {
  const view = viewOf(bytes);
  for (let at = 0; at < bytes.length; at += 4) view.setUint32(at, view.getUint32(at, true), false);
}

/**
 * Spectra share buffers of this size, since making one for each takes longer than all the decoding. From 128 KiB,
 * the C library would map fresh pages for each buffer, which is slower again.
 */
const POOL_BYTES = 98_304;
let pool = new Uint8Array(0);
let pooled = 0;

/** A copy of the numbers in `bytes`, which need not be aligned. */
export function readSpectrum(bytes: Uint8Array, littleEndian: boolean): Float32Array {
  const shares = bytes.length <= POOL_BYTES / 2;
  // A buffer that has been transferred to another thread has a length of 0.
  if (shares && pooled + bytes.length > pool.length) [pool, pooled] = [new Uint8Array(POOL_BYTES), 0];
  const target = shares ? pool : new Uint8Array(bytes);
  const at = shares ? pooled : 0;
  if (shares) {
    pool.set(bytes, at);
    pooled += bytes.length;
  }
  if (littleEndian !== HOST_IS_LITTLE_ENDIAN) swapWords(target.subarray(at, at + bytes.length));
  return new Float32Array(target.buffer, at, bytes.length / 4);
}

/** The numbers from `from` to `to`, with no copy made. To align them, up to three bytes before `from` are written over. */
export function spectrumInPlace(
  bytes: Uint8Array,
  from: number,
  to: number,
  littleEndian: boolean,
): Float32Array {
  const shift = (bytes.byteOffset + from) % 4;
  if (shift > 0) bytes.copyWithin(from - shift, from, to);
  if (littleEndian !== HOST_IS_LITTLE_ENDIAN) swapWords(bytes.subarray(from - shift, to - shift));
  return new Float32Array(bytes.buffer, bytes.byteOffset + from - shift, (to - from) / 4);
}

/**
 * One record, little-endian unless the header says otherwise.
 * @param spectrum - The real and imaginary part of each channel in turn, from the lowest sky frequency up.
 * @throws `DifxError` with the code `BAD_SWIN_RECORD` for a value that the format cannot hold.
 */
export function encodeSwinRecord(
  header: Omit<SwinHeader, "littleEndian"> & { readonly littleEndian?: boolean | undefined },
  spectrum: Float32Array,
): Uint8Array {
  const refuse = (why: string): DifxError => new DifxError("BAD_SWIN_RECORD", why);
  if (spectrum.length === 0 || spectrum.length % 2 !== 0) {
    throw refuse(`a spectrum needs two numbers for each channel, and this one has ${spectrum.length}`);
  }
  if (!/^[ -~]{2}$/.test(header.polarisation)) {
    throw refuse(`the polarisation must be two letters, not ${JSON.stringify(header.polarisation)}`);
  }
  if (!isPossible(header)) {
    const rule = "the MJD and indices must be whole numbers from 0, telescopes below 255, and seconds finite";
    throw refuse(`${rule}: ${JSON.stringify(header)}`);
  }

  const { littleEndian = true } = header;
  const bytes = new Uint8Array(swinRecordBytes(spectrum.length / 2));
  const view = viewOf(bytes);
  view.setUint32(0, SYNC_WORD, littleEndian);
  view.setInt32(FIELD.version, HEADER_VERSION, littleEndian);
  view.setInt32(FIELD.baseline, 256 * (header.telescopeA + 1) + header.telescopeB + 1, littleEndian);
  view.setInt32(FIELD.mjd, header.mjd, littleEndian);
  view.setFloat64(FIELD.seconds, header.seconds, littleEndian);
  view.setInt32(FIELD.configuration, header.configuration, littleEndian);
  view.setInt32(FIELD.source, header.source, littleEndian);
  view.setInt32(FIELD.frequency, header.frequency, littleEndian);
  view.setUint8(FIELD.polarisation, header.polarisation.charCodeAt(0));
  view.setUint8(FIELD.polarisation + 1, header.polarisation.charCodeAt(1));
  view.setInt32(FIELD.pulsarBin, header.pulsarBin, littleEndian);
  view.setFloat64(FIELD.weight, header.weight, littleEndian);
  for (const [axis, metres] of header.uvw.entries())
    view.setFloat64(FIELD.uvw + 8 * axis, metres, littleEndian);

  bytes.set(new Uint8Array(spectrum.buffer, spectrum.byteOffset, spectrum.byteLength), SWIN_HEADER_BYTES);
  if (littleEndian !== HOST_IS_LITTLE_ENDIAN) swapWords(bytes.subarray(SWIN_HEADER_BYTES));
  return bytes;
}
