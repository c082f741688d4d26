import type { JobDatastream } from "@difx/job-files";
import type { VexChannel, VexStream } from "@difx/vex";
import type { DataSupply } from "./data.js";
import { type Pass, refusal, type Station } from "./pass.js";

type Format = Pick<JobDatastream, "format" | "bits" | "frameSize" | "sampling">;

/** What one datastream holds in one mode. */
export interface Stream extends Format {
  readonly supply: DataSupply;
  readonly channels: readonly VexChannel[];
}

const FRAME_BYTES: Readonly<Record<string, number>> = { MARK5B: 10_016, KVN5B: 10_016 };
const DEFAULT_VDIF_FRAME = 5032;

function formatOf({ stream }: DataSupply, scheduled: VexStream, first: number, count: number): Format {
  const [name = scheduled.format, ...rest] = stream?.format?.split("/") ?? [];
  const bits = stream?.nBit ?? (Number(rest.at(-1)) || scheduled.bits || 2);
  const frameSize =
    stream?.frameSize ??
    (Number(rest.at(-2)) || FRAME_BYTES[name] || scheduled.frameBytes || DEFAULT_VDIF_FRAME);
  const threads =
    rest.length === 3 ? rest[0] : Array.from({ length: count }, (_, at) => first + at).join(":");
  const format = name.includes("VDIF") ? `INTERLACEDVDIF/${threads}` : name;
  const sampling = stream?.sampling ?? scheduled.sampling.toUpperCase().replace("-", "_");
  return { format, bits, frameSize, sampling };
}

/** A station's datastreams in a mode. Those of the .v2d share out the recorded channels in order. */
export function streamsOf({ vex }: Pass, station: Station, mode: string): Stream[] {
  const scheduled = vex.setup(mode, station.code)?.streams ?? [];
  const { supplies } = station;
  const channels = scheduled.flatMap((stream) => stream.channels);
  const stated = supplies.flatMap(({ stream }) => stream?.nBand ?? []);
  const share = (channels.length - stated.reduce((a, b) => a + b, 0)) / (supplies.length - stated.length);
  let next = 0;
  return supplies.map((supply, index) => {
    const [first, count] = [next, supply.stream?.nBand ?? share];
    next += count;
    const own = scheduled[index] ?? scheduled[0];
    if (!own || !Number.isInteger(count) || count < 1 || next > channels.length) {
      const what = `the ${channels.length} bands that ${station.code} records in mode ${mode}`;
      throw refusal(supply.stream?.at, `${what} cannot be shared among its ${supplies.length} datastreams`);
    }
    return { supply, channels: channels.slice(first, next), ...formatOf(supply, own, first, count) };
  });
}
