/** The length of the packed header that opens each record of a SWIN file. */
export const SWIN_HEADER_BYTES = 74;

/** The most channels that a record may have. Its spectrum then takes 128 MiB. */
const MAX_SWIN_CHANNELS: number = 2 ** 24;

export const SYNC_WORD = 0xff00ff00;
export const HEADER_VERSION = 1;
const BYTES_PER_CHANNEL = 8;

/** Where each field lies in the header. */
export const FIELD = {
  version: 4,
  baseline: 8,
  mjd: 12,
  seconds: 16,
  configuration: 24,
  source: 28,
  frequency: 32,
  polarisation: 36,
  pulsarBin: 38,
  weight: 42,
  uvw: 50,
} as const;

/** What a record says about its spectrum. Every index counts from 0. */
export interface SwinHeader {
  /** An index into the telescope table of the .input. */
  readonly telescopeA: number;
  /** The same as `telescopeA` in an autocorrelation. */
  readonly telescopeB: number;
  /** The whole day. */
  readonly mjd: number;
  /** Seconds from 0h of `mjd` to the middle of the integration. Can pass 86,400 at midnight. */
  readonly seconds: number;
  readonly configuration: number;
  /** An index into the source table of the .calc. */
  readonly source: number;
  /** An index into the frequency table of the .input, which gives the number of channels. */
  readonly frequency: number;
  /** Two letters, such as `RR` or `XY`. */
  readonly polarisation: string;
  readonly pulsarBin: number;
  /** The fraction of the data that was valid. */
  readonly weight: number;
  /** In metres; zero in an autocorrelation. */
  readonly uvw: readonly [number, number, number];
  /** The byte order of the record, which is that of the machine that wrote it. */
  readonly littleEndian: boolean;
}

/**
 * Gives the channels of a record by its frequency index, or `undefined` if the job has no such frequency.
 * A record does not hold its own length: it is `NUM CHANNELS / CHANS TO AVG` in the .input.
 */
export type ChannelsOf = (frequency: number) => number | undefined;

/** The length of a whole record: header and spectrum. */
export function swinRecordBytes(channels: number): number {
  return SWIN_HEADER_BYTES + channels * BYTES_PER_CHANNEL;
}

/** The length of the record that `header` opens, if the job gives it a usable number of channels. */
export function lengthOf(header: SwinHeader, channelsOf: ChannelsOf): number | undefined {
  const channels = channelsOf(header.frequency) ?? 0;
  const usable = Number.isInteger(channels) && channels > 0 && channels <= MAX_SWIN_CHANNELS;
  return usable ? swinRecordBytes(channels) : undefined;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

const isPrintable = (code: number): boolean => code >= 0x20 && code < 0x7f;

/** As `decodeSwinHeader`, for callers that read many headers from one view. */
export function readHeader(view: DataView, at: number): SwinHeader | undefined {
  if (!(at >= 0 && at + SWIN_HEADER_BYTES <= view.byteLength)) return undefined;
  const littleEndian = view.getUint8(at) === 0;
  if (view.getUint32(at, littleEndian) !== SYNC_WORD) return undefined;
  if (view.getInt32(at + FIELD.version, littleEndian) !== HEADER_VERSION) return undefined;

  const baseline = view.getInt32(at + FIELD.baseline, littleEndian);
  const first = view.getUint8(at + FIELD.polarisation);
  const second = view.getUint8(at + FIELD.polarisation + 1);
  const header: SwinHeader = {
    telescopeA: (baseline >> 8) - 1,
    telescopeB: (baseline & 0xff) - 1,
    mjd: view.getInt32(at + FIELD.mjd, littleEndian),
    seconds: view.getFloat64(at + FIELD.seconds, littleEndian),
    configuration: view.getInt32(at + FIELD.configuration, littleEndian),
    source: view.getInt32(at + FIELD.source, littleEndian),
    frequency: view.getInt32(at + FIELD.frequency, littleEndian),
    polarisation: String.fromCharCode(first, second),
    pulsarBin: view.getInt32(at + FIELD.pulsarBin, littleEndian),
    weight: view.getFloat64(at + FIELD.weight, littleEndian),
    uvw: [
      view.getFloat64(at + FIELD.uvw, littleEndian),
      view.getFloat64(at + FIELD.uvw + 8, littleEndian),
      view.getFloat64(at + FIELD.uvw + 16, littleEndian),
    ],
    littleEndian,
  };
  return isPrintable(first) && isPrintable(second) && isPossible(header) ? header : undefined;
}

/** Whether DiFX could have written these numbers. */
export function isPossible(header: Omit<SwinHeader, "littleEndian">): boolean {
  return (
    isIndex(header.telescopeA, 255) &&
    isIndex(header.telescopeB, 255) &&
    isIndex(header.mjd) &&
    isIndex(header.configuration) &&
    isIndex(header.source) &&
    isIndex(header.frequency) &&
    isIndex(header.pulsarBin) &&
    Number.isFinite(header.seconds)
  );
}

function isIndex(value: number, limit = 2 ** 31): boolean {
  return Number.isInteger(value) && value >= 0 && value < limit;
}

/** The header at `offset`, in either byte order, or `undefined` if no whole and sound header is there. */
export function decodeSwinHeader(bytes: Uint8Array, offset = 0): SwinHeader | undefined {
  return readHeader(viewOf(bytes), offset);
}
