import { getOrMake, groupBy } from "../collections.js";
import type { Def, Statement } from "../syntax/tree.js";
import { allIn, type Catalog, firstIn } from "./catalog.js";
import { readChannelDef, type VexChannelDef } from "./frequencies.js";
import { readRefs } from "./modes.js";
import { readStreams, type VexStream } from "./streams.js";
import { HERTZ, quantityOf } from "./units.js";

/** A channel, followed through its converter to its IF. What a broken link hides is `undefined`. */
export interface VexChannel extends VexChannelDef {
  /** `R`, `L`, `X`, `Y`, `H` or `V`. */
  readonly polarization: string | undefined;
  readonly ifLink: string | undefined;
  readonly loFrequencyHz: number | undefined;
  /** The spacing of the pulse calibration tones; `undefined` or 0 if there are none. */
  readonly phaseCalIntervalHz: number | undefined;
}

/** What one station does in one mode. */
export interface VexSetup {
  /** Every channel that is tuned, in the order of `$FREQ`. */
  readonly channels: readonly VexChannel[];
  /** What is recorded. Only VEX 2 can describe more than one stream. */
  readonly streams: readonly VexStream[];
  /** What the mode lacks for this station. Unless it is empty, vex2difx leaves the station out. */
  readonly missing: readonly ("FREQ" | "BBC" | "IF" | "format")[];
}

const SETUP_BLOCKS = ["FREQ", "BBC", "IF", "TRACKS", "BITSTREAMS", "DATASTREAMS", "THREADS"] as const;
/** No real mode comes near this; it stops thousands of repeated refs from multiplying with the stations. */
const MOST_REFS_PER_BLOCK = 16;

/** The defs that a setup is made of. */
export type Parts = Readonly<Record<(typeof SETUP_BLOCKS)[number], readonly Def[]>>;

export interface Resolved {
  readonly parts: Parts;
  readonly setup: VexSetup;
}

/** Refs with their place in the file, by block and then by station; `undefined` stands for every station. */
type RefIndex = Map<string, Map<string | undefined, [order: number, def: Def][]>>;

/** Resolves modes for stations as DiFX does: the mode's refs, then the station's, then those of `$GLOBAL`. */
export class Setups {
  readonly #indexes = new Map<readonly Statement[], RefIndex>();
  readonly #resolved = new Map<string, Resolved>();
  #stations: Map<string, Def[]> | undefined;

  constructor(readonly catalog: Catalog) {}

  /** The def of a station, by its code in any letter case. */
  station(code: string): Def | undefined {
    this.#stations ??= groupBy(this.catalog.defs("STATION"), (def) => def.name.toUpperCase());
    return this.catalog.find("STATION", code) ?? this.#stations.get(code.toUpperCase())?.[0];
  }

  /** Stations that use the same defs get the same object. */
  resolve(mode: Def, station: Def): Resolved {
    const holders = [mode, station, this.catalog.block("GLOBAL")];
    const indexes = holders.flatMap((holder) => (holder ? this.#index(holder.statements) : []));
    const entries = SETUP_BLOCKS.map((block) => {
      const defs = indexes.flatMap((index) => {
        const refs = index.get(block);
        const both = [...(refs?.get(station.name) ?? []), ...(refs?.get(undefined) ?? [])];
        return both.sort(([a], [b]) => a - b).map(([, def]) => def);
      });
      return [block, defs] as const;
    });
    const key = entries.map(([, defs]) => defs.map((def) => def.start).join()).join(";");
    return getOrMake(this.#resolved, key, () => {
      const parts = Object.fromEntries<readonly Def[]>(entries) as Parts;
      return { parts, setup: readSetup(parts) };
    });
  }

  #index(statements: readonly Statement[]): RefIndex {
    return getOrMake(this.#indexes, statements, () => {
      const index: RefIndex = new Map();
      readRefs(statements).forEach((ref, order) => {
        const def = this.catalog.find(ref.block, ref.def);
        if (!def) return;
        const byStation = getOrMake(index, ref.block, () => new Map<string | undefined, [number, Def][]>());
        for (const code of ref.stations.length > 0 ? new Set(ref.stations) : [undefined]) {
          const refs = getOrMake(byStation, code, () => []);
          if (refs.length < MOST_REFS_PER_BLOCK) refs.push([order, def]);
        }
      });
      return index;
    });
  }
}

function readSetup(parts: Parts): VexSetup {
  // Where a link is defined twice, the last counts.
  const ifs = new Map(allIn(parts.IF, "if_def").map(({ fields }) => [fields[0]?.value, fields]));
  const bbcs = new Map(
    allIn(parts.BBC, "BBC_assign").map(({ fields }) => [fields[0]?.value, fields[2]?.value]),
  );
  const channels = allIn(parts.FREQ, "chan_def").map((statement): VexChannel => {
    const channel = readChannelDef(statement);
    const ifLink = bbcs.get(channel.bbc);
    const [, , polarization, lo, , phaseCal] = ifs.get(ifLink) ?? [];
    return {
      ...channel,
      polarization: polarization?.value.charAt(0).toUpperCase(),
      ifLink,
      loFrequencyHz: quantityOf(lo, HERTZ),
      phaseCalIntervalHz: quantityOf(phaseCal, HERTZ),
    };
  });
  const streams = readStreams(parts, channels);
  // vex2difx reads no $THREADS, so a format given only there does not count.
  const unread = streams.every((stream) => stream.block === "THREADS");
  const missing = [
    channels.length === 0 ? ("FREQ" as const) : [],
    bbcs.size === 0 ? ("BBC" as const) : [],
    ifs.size === 0 ? ("IF" as const) : [],
    unread && !firstIn(parts.DATASTREAMS, "merged_datastream") ? ("format" as const) : [],
  ].flat();
  return { channels, streams, missing };
}
