import fc from "fast-check";
import { type DecodedSwin, encodeSwinRecord, SwinDecoder, type SwinHeader } from "../src/index.js";

export const CHANNELS = [4, 1, 30];
export const channelsOf = (frequency: number) => CHANNELS[frequency];

export const HEADER: SwinHeader = {
  telescopeA: 0,
  telescopeB: 2,
  mjd: 60000,
  seconds: 3600.5,
  configuration: 0,
  source: 1,
  frequency: 0,
  polarisation: "RL",
  pulsarBin: 3,
  weight: 0.75,
  uvw: [1, -2, 3.5],
  littleEndian: true,
};

export function record(changes: Partial<SwinHeader> = {}) {
  const header = { ...HEADER, ...changes };
  return encodeSwinRecord(
    header,
    Float32Array.from({ length: 2 * (CHANNELS[header.frequency] ?? 1) }, (_, index) => index + 0.1),
  );
}

export const concat = (...parts: ArrayLike<number>[]) =>
  Uint8Array.from(parts.flatMap((part) => Array.from(part)));

export function decodeAll(
  bytes: Uint8Array,
  chunkBytes = bytes.length || 1,
  channels = channelsOf,
): DecodedSwin[] {
  const decoder = new SwinDecoder(channels);
  const decoded: DecodedSwin[] = [];
  for (let at = 0; at < bytes.length; at += chunkBytes)
    decoded.push(...decoder.push(bytes.subarray(at, at + chunkBytes)));
  return [...decoded, ...decoder.end()];
}

const real = fc.double({ noNaN: true, min: -1e9, max: 1e9 });

export const anyRecord = fc
  .record({
    telescopeA: fc.nat(254),
    telescopeB: fc.nat(254),
    mjd: fc.nat(99999),
    seconds: real,
    configuration: fc.nat(),
    source: fc.nat(),
    frequency: fc.nat(CHANNELS.length - 1),
    polarisation: fc.constantFrom("RR", "LR", "XY", "YL", "HV"),
    pulsarBin: fc.nat(),
    weight: real,
    uvw: fc.tuple(real, real, real),
    littleEndian: fc.boolean(),
  })
  .chain((header) => {
    const length = 2 * CHANNELS[header.frequency];
    const spectrum = fc.float32Array({ minLength: length, maxLength: length, noNaN: true });
    return fc.record({ header: fc.constant({ ...header }), spectrum });
  });
