import type { JobDatastream } from "@difx/job-files";
import type { V2dStream } from "@difx/v2d";
import type { VexStream } from "@difx/vex";
import { refusal } from "./pass.js";

export type Format = Pick<JobDatastream, "format" | "bits" | "frameSize" | "sampling">;

/** Which of a station's recorded channels a datastream has. */
export interface Share {
  readonly station: string;
  readonly mode: string;
  readonly first: number;
  readonly count: number;
}

/** vex2difx takes these to record one channel in each VDIF thread, unless it is told otherwise. */
const ONE_CHANNEL_PER_THREAD = new Set("BR FD GB HN KP LA MK NL OV PT SC Y".split(" "));
const MARK5B_FRAME = 10_016;
const BYTES_PER_TRACK: Readonly<Record<string, number>> = { MKIV: 2500, VLBA: 2520, VLBN: 2520 };
const LBA_HEADER = 4096;
const LBA_SECONDS = 10;
const MOST_BITS = 32;

interface Spelling {
  readonly name: string;
  readonly sampling?: string | undefined;
  readonly threads?: readonly number[] | undefined;
  readonly frameSize?: number | undefined;
  readonly bits?: number | undefined;
  readonly fanout?: number | undefined;
}

/** Takes apart a format of the .v2d, such as `VDIF8032`, `VDIFC/0:1/8032/2` or `MKIV1_4-128-2-1`. */
function readSpelling(text: string): Spelling {
  const [, name = "", letter, rest = ""] = /^(?:INTERLACED)?(VDIFL|VDIF|CODIF)([CD]?)(.*)$/.exec(text) ?? [];
  if (!name) {
    const [, stem = text, fanout, bits] = /^(.*?)(?:1_(\d+))?(?:-\d+-\d+-(\d+))?$/.exec(text) ?? [];
    const alias = stem === "MK5B" ? "MARK5B" : stem === "LBA" ? "LBASTD" : stem;
    return { name: alias, fanout: Number(fanout) || undefined, bits: Number(bits) || undefined };
  }
  const parts = rest.replace(/^[/_-]/, "").split(/[/-]/);
  const threads = rest.startsWith("/") && parts.length === 3 ? parts.shift() : undefined;
  const numbers = parts.map(Number);
  return {
    name,
    sampling: letter ? (letter === "C" ? "COMPLEX" : "COMPLEX_DSB") : undefined,
    threads: threads?.match(/\d+/g)?.map(Number),
    frameSize: numbers.find((number) => number > MOST_BITS && number === numbers[0]),
    bits: numbers.findLast((number) => number > 0 && number <= MOST_BITS),
  };
}

function vdifName(own: Spelling | undefined, scheduled: VexStream, share: Share): string {
  const { first, count, station } = share;
  const perThread = scheduled.channels.length / scheduled.threads.length;
  // A stream that the schedule describes on its own is not a part of a longer list of channels.
  const from = count === scheduled.channels.length ? 0 : first;
  const stated = own?.threads ?? scheduled.threads.slice(from / perThread, (from + count) / perThread);
  if (stated.length > 1) return `INTERLACEDVDIF/${stated.join(":")}`;
  if (scheduled.threads.length > 0 || !ONE_CHANNEL_PER_THREAD.has(station)) return "VDIF";
  return `INTERLACEDVDIF/${Array.from({ length: count }, (_, index) => first + index).join(":")}`;
}

/** For formats whose frames have no size of choice. Recorders round the channels up to a power of two. */
function fixedFrameSize(name: string, bitStreams: number, fanout: number, sampleRateHz = 0): number {
  const perTrack = BYTES_PER_TRACK[name];
  if (perTrack) return perTrack * fanout * 2 ** Math.ceil(Math.log2(bitStreams));
  return name.startsWith("LBA") ? LBA_HEADER + (LBA_SECONDS * sampleRateHz * bitStreams) / 8 : MARK5B_FRAME;
}

/** What the .v2d says of a datastream holds over what the schedule says. */
export function formatOf(stream: V2dStream | undefined, scheduled: VexStream, share: Share): Format {
  const own = stream?.format === undefined ? undefined : readSpelling(stream.format);
  const name = own?.name ?? scheduled.format;
  const whose = `antenna ${share.station} in mode ${share.mode}`;
  if (scheduled.format.startsWith("VDIF") && !name.startsWith("VDIF")) {
    throw refusal(stream?.at, `a .v2d cannot change ${whose} from VDIF to ${name}; change the schedule`);
  }
  const bits = stream?.nBit ?? own?.bits ?? scheduled.bits ?? (name.startsWith("LBA") ? 2 : undefined);
  const frameSize = /^(VDIF|CODIF)/.test(name)
    ? (stream?.frameSize ?? own?.frameSize ?? scheduled.frameBytes)
    : fixedFrameSize(
        name,
        share.count * (bits ?? 1),
        own?.fanout ?? scheduled.fanout ?? 1,
        scheduled.sampleRateHz,
      );
  if (bits === undefined || frameSize === undefined) {
    const what = bits === undefined ? "number of bits" : "data frame size";
    throw refusal(scheduled.at, `the ${what} is not set for ${whose}; give a format such as VDIF/5032/2`);
  }
  return {
    format: name === "VDIF" ? vdifName(own, scheduled, share) : name,
    bits,
    frameSize,
    sampling: stream?.sampling ?? own?.sampling ?? scheduled.sampling.toUpperCase().replace("-", "_"),
  };
}
