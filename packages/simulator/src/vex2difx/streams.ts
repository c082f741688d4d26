import type { VexChannel } from "@difx/vex";
import type { DataSupply } from "./data.js";
import { type Format, formatOf } from "./format.js";
import { type Pass, refusal, type Station } from "./pass.js";

/** What one datastream holds in one mode. */
export interface Stream extends Format {
  readonly supply: DataSupply;
  readonly channels: readonly VexChannel[];
}

/** A station's datastreams in a mode. Those of the .v2d share out the recorded channels in order. */
export function streamsOf({ vex }: Pass, station: Station, mode: string): Stream[] {
  const scheduled = vex.setup(mode, station.code)?.streams ?? [];
  const asScheduled = scheduled.length > 1 && [1, scheduled.length].includes(station.supplies.length);
  const supplies = asScheduled
    ? scheduled.map((_, index) => station.supplies[index] ?? (station.supplies[0] as DataSupply))
    : station.supplies;
  const channels = scheduled.flatMap((stream) => stream.channels);
  const counts = supplies.map(
    ({ stream }, index) => stream?.nBand ?? (asScheduled ? scheduled[index]?.channels.length : undefined),
  );
  const left = counts.reduce((rest: number, count) => rest - (count ?? 0), channels.length);
  const equalShare = left / counts.filter((count) => count === undefined).length;
  let next = 0;
  return supplies.flatMap((supply, index) => {
    const [first, count] = [next, counts[index] ?? equalShare];
    next += count;
    const described = scheduled[asScheduled ? index : 0];
    if (!described || !Number.isInteger(count) || count < 1 || next > channels.length) {
      const what = `the ${channels.length} bands that ${station.code} records in mode ${mode}`;
      throw refusal(supply.stream?.at, `${what} cannot be shared among its ${supplies.length} datastreams`);
    }
    if (supply.stream?.source.kind === "none") return [];
    const format = formatOf(supply.stream, described, { station: station.code, mode, first, count });
    return { supply, channels: channels.slice(first, next), ...format };
  });
}
