import type { Location } from "@difx/text";
import type { Def, Statement } from "../syntax/tree.js";
import { HERTZ, quantityOf, SAMPLES_PER_SECOND } from "./units.js";

/** A `chan_def` line. Links are without their `&`, and `""` if left empty. A number that cannot be read is `NaN`. */
export interface VexChannelDef {
  readonly at: Location;
  readonly link: string;
  /** Its own name, which VEX 2 allows; otherwise its link. */
  readonly name: string;
  readonly band: string;
  /** The band edge: the lower for sideband `U`, the upper for `L`. */
  readonly skyFrequencyHz: number;
  readonly sideband: string;
  readonly bandwidthHz: number;
  readonly bbc: string;
}

/** A def of `$FREQ`. */
export interface VexFrequency {
  readonly name: string;
  readonly at: Location;
  readonly sampleRateHz: number | undefined;
  readonly channels: readonly VexChannelDef[];
}

export function readChannelDef({ at, fields }: Statement): VexChannelDef {
  const [band, sky, sideband, bandwidth, link, bbc, , eighth] = fields;
  // In VEX 1.5 the eighth field is a switching state, which is a number.
  const name = /^\d*$/.test(eighth?.value ?? "") ? link : eighth;
  return {
    at,
    link: link?.value ?? "",
    name: name?.value ?? "",
    band: band?.value ?? "",
    skyFrequencyHz: quantityOf(sky, HERTZ) ?? Number.NaN,
    sideband: sideband?.value.charAt(0).toUpperCase() ?? "",
    bandwidthHz: quantityOf(bandwidth, HERTZ) ?? Number.NaN,
    bbc: bbc?.value ?? "",
  };
}

export function sampleRateOf(statement: Statement | undefined): number | undefined {
  return quantityOf(statement?.fields[0], SAMPLES_PER_SECOND);
}

export function readFrequency(def: Def): VexFrequency {
  return {
    name: def.name,
    at: def.at,
    sampleRateHz: sampleRateOf(def.first("sample_rate")),
    channels: def.all("chan_def").map(readChannelDef),
  };
}
