import type { Location } from "@difx/text";
import { groupBy } from "../collections.js";
import type { Statement } from "../syntax/tree.js";
import type { VexField } from "../syntax/types.js";
import { allIn, firstIn } from "./catalog.js";
import { headerBytes, readFormatName } from "./formats.js";
import { sampleRateOf } from "./frequencies.js";
import type { Parts, VexChannel } from "./setups.js";
import { numberOf, quantityOf, SAMPLES_PER_SECOND } from "./units.js";

/** One recorded stream of data. What the schedule leaves to the .v2d is `undefined` or empty. */
export interface VexStream {
  readonly at: Location;
  /** Where it is described. */
  readonly block: "TRACKS" | "BITSTREAMS" | "DATASTREAMS" | "THREADS";
  /** DiFX's name for it: `VDIF`, `VDIFL`, `CODIF`, `MARK5B`, `KVN5B`, `MKIV`, `VLBA`, `LBASTD`, `NONE`, … */
  readonly format: string;
  readonly sampling: "real" | "complex" | "complex-dsb";
  readonly sampleRateHz: number | undefined;
  readonly bits: number | undefined;
  /** The size of a VDIF or CODIF frame, header included. */
  readonly frameBytes: number | undefined;
  /** The VDIF thread numbers, among which the channels are shared out in order. */
  readonly threads: readonly number[];
  /** Tracks per bit stream, for the tape formats. */
  readonly fanout: number | undefined;
  /** In the order in which they are recorded. */
  readonly channels: readonly VexChannel[];
}

type Fields = readonly VexField[];

const TAPE_FORMATS = new Set(["VLBA", "VLBN", "MKIV"]);
const TRACKS_PER_HEAD = 32;

const number = (field: VexField | undefined): number => numberOf(field) ?? 0;
export const isSign = (field: VexField | undefined): boolean => field?.value[0] === "s";

/** Of the blocks that can describe a recording, the first that does is used, in DiFX's order. */
export function readStreams(parts: Parts, channels: readonly VexChannel[]): VexStream[] {
  const bitstream = firstIn(parts.BITSTREAMS, "stream_def");
  if (bitstream) return [fromBitstreams(parts, channels, bitstream)];
  if (firstIn(parts.DATASTREAMS, "datastream")) return fromDatastreams(parts, channels);
  const tracks = firstIn(parts.TRACKS, "track_frame_format") ?? firstIn(parts.TRACKS, "S2_recording_mode");
  if (tracks) return [fromTracks(parts, channels, tracks)];
  const threads = firstIn(parts.THREADS, "format");
  return threads ? [fromThreads(parts, channels, threads)] : [];
}

function blank(statement: Statement, block: VexStream["block"], name: string, parts: Parts): VexStream {
  const { format, sampling, bits, frameBytes, threads } = readFormatName(name);
  const rate = firstIn(parts.FREQ, "sample_rate") ?? firstIn(parts.TRACKS, "sample_rate");
  const sampleRateHz = sampleRateOf(rate);
  return {
    at: statement.at,
    block,
    format,
    sampling,
    sampleRateHz,
    bits,
    frameBytes,
    threads,
    fanout: undefined,
    channels: [],
  };
}

/** The channels that have a place, in the order of their places. */
function ordered(
  channels: readonly VexChannel[],
  places: readonly (readonly [string | undefined, number])[],
): VexChannel[] {
  const placeOf = new Map(places.toReversed());
  return channels
    .filter(({ link }) => placeOf.has(link))
    .sort((a, b) => (placeOf.get(a.link) ?? 0) - (placeOf.get(b.link) ?? 0));
}

function fromTracks(parts: Parts, channels: readonly VexChannel[], named: Statement): VexStream {
  const stream = blank(
    named,
    "TRACKS",
    named.keyword === "S2_recording_mode" ? s2Format(parts, named) : named.value,
    parts,
  );
  const fanouts = allIn(parts.TRACKS, "fanout_def").map(({ fields }) => fields);
  const tape = TAPE_FORMATS.has(stream.format);
  const vdif = stream.format.startsWith("VDIF");
  const places = fanouts.flatMap(([, link, bit, head, first]) => {
    const track = number(first);
    // A tape head records its even tracks before its odd ones.
    const place = tape
      ? (track % 2) * TRACKS_PER_HEAD + track + 2 * TRACKS_PER_HEAD * number(head)
      : track + TRACKS_PER_HEAD * number(head);
    return isSign(bit) || vdif ? [[link?.value, place] as const] : [];
  });
  const recorded = fanouts.length > 0 ? ordered(channels, places) : [...channels];
  // Track numbers mean nothing in VDIF; DiFX orders its channels by name.
  if (vdif) recorded.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));

  const stated = stream.bits ?? numberOf(firstIn(parts.FREQ, "bits_per_sample")?.fields[0]);
  const assigned = fanouts.some((fields) => !isSign(fields[2])) ? (stream.bits ?? 2) : 1;
  return {
    ...stream,
    bits: fanouts.length > 0 ? assigned : stated,
    fanout: tape && fanouts[0] ? fanouts[0].length - 4 : undefined,
    channels: recorded,
  };
}

/** LBA schedules name their disk formats through the parameters of the S2 tape recorder. */
function s2Format(parts: Parts, mode: Statement): string {
  const source = mode.value === "none" ? firstIn(parts.TRACKS, "S2_data_source")?.value : undefined;
  return source === "LBASTD" ? source : source === "VLBA" || source === "LBAVSOP" ? "LBAVSOP" : "S2";
}

function fromBitstreams(parts: Parts, channels: readonly VexChannel[], first: Statement): VexStream {
  const stream = blank(first, "BITSTREAMS", "MARK5B", parts);
  const lines = allIn(parts.BITSTREAMS, "stream_def").map(({ fields }) => fields);
  const signs = lines.filter((fields) => isSign(fields[1]));
  return {
    ...stream,
    sampleRateHz: sampleRateOf(firstIn(parts.BITSTREAMS, "stream_sample_rate")) ?? stream.sampleRateHz,
    bits: signs.length < lines.length ? 2 : 1,
    channels: ordered(
      channels,
      signs.map((fields) => [fields[0]?.value, number(fields[3])]),
    ),
  };
}

function fromDatastreams(parts: Parts, channels: readonly VexChannel[]): VexStream[] {
  const byStream = (keyword: string): Map<string | undefined, Fields[]> =>
    groupBy(
      allIn(parts.DATASTREAMS, keyword).map(({ fields }) => fields),
      (fields) => fields[0]?.value,
    );
  const [threadLines, channelLines] = [byStream("thread"), byStream("channel")];
  const byLink = groupBy(channels, ({ link }) => link);

  return allIn(parts.DATASTREAMS, "datastream").map((statement) => {
    const [link, name] = statement.fields;
    const stream = blank(statement, "DATASTREAMS", name?.value ?? "", parts);
    const threads = (threadLines.get(link?.value) ?? []).sort((a, b) => number(a[2]) - number(b[2]));
    const lines = channelLines.get(link?.value) ?? [];
    // A repeated link gets nothing: as in DiFX, its lines belong to the first stream of that name.
    threadLines.delete(link?.value);
    channelLines.delete(link?.value);
    const rank = new Map(threads.map((fields, index) => [fields[1]?.value, index]));
    const rankOf = (fields: Fields): number => rank.get(fields[1]?.value) ?? 0;
    const [, , , , rate, bits, representation, dataBytes] = threads[0] ?? [];
    const sampling = representation?.value.toLowerCase();
    return {
      ...stream,
      sampling: sampling === "complex" ? sampling : sampling === "complexdsb" ? "complex-dsb" : "real",
      sampleRateHz: quantityOf(rate, SAMPLES_PER_SECOND),
      bits: numberOf(bits),
      frameBytes: frameSize(stream, dataBytes),
      threads: threads.map((fields) => number(fields[2])),
      channels: lines
        .sort((a, b) => rankOf(a) - rankOf(b) || number(a[3]) - number(b[3]))
        .flatMap((fields) => byLink.get(fields[2]?.value ?? "")?.[0] ?? []),
    };
  });
}

function fromThreads(parts: Parts, channels: readonly VexChannel[], format: Statement): VexStream {
  const stream = blank(format, "THREADS", format.value, parts);
  const threads = allIn(parts.THREADS, "thread").map(({ fields }) => fields);
  const lines = allIn(parts.THREADS, "channel").map(({ fields }) => fields);
  lines.sort((a, b) => number(a[1]) - number(b[1]) || number(a[2]) - number(b[2]));
  return {
    ...stream,
    bits: numberOf(threads[0]?.[5]),
    frameBytes: frameSize(stream, threads[0]?.[8]),
    threads: [...new Set(threads.map((fields) => number(fields[0])))].sort((a, b) => a - b),
    channels: ordered(
      channels,
      lines.map((fields, place) => [fields[0]?.value, place]),
    ),
  };
}

function frameSize(stream: VexStream, dataBytes: VexField | undefined): number | undefined {
  const bytes = numberOf(dataBytes);
  return bytes === undefined ? undefined : bytes + headerBytes(stream.format);
}
