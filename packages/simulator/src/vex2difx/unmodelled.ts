import type { Location } from "@difx/text";
import { V2D_PARAMETERS, type V2dScope, type V2dSettings, type V2dView } from "@difx/v2d";
import { notModelled } from "./pass.js";

/** Parameters that would change the jobs in ways that the stand-in cannot. Their default values pass. */
const UNMODELLED = {
  global: ["simFXCORR", "exhaustiveAutocorrs", "mode"],
  SETUP: ["freqId", "binConfig", "phasedArray"],
  SOURCE: ["ephemObject", "ephemFile", "X", "Y", "Z"],
  ANTENNA: ["zoom", "addZoomFreq"],
  DATASTREAM: ["recorder", "threadsAbsent", "threadsIgnore"],
  OUTPUTBAND: ["outputBandwidth", "addOutputBand"],
} as const satisfies { [Scope in V2dScope]?: readonly (keyof (typeof V2D_PARAMETERS)[Scope])[] };

function refuseIn<Scope extends keyof typeof UNMODELLED>(
  scope: Scope,
  sections: readonly V2dSettings<Scope>[],
): void {
  const parameters: Readonly<Record<string, { default: unknown }>> = V2D_PARAMETERS[scope];
  for (const section of sections) {
    const values: Readonly<Record<string, unknown>> = section.values;
    const places: Readonly<Record<string, Location | readonly Location[] | undefined>> = section.places;
    for (const name of UNMODELLED[scope]) {
      const [at] = [places[name]].flat();
      if (at && values[name] !== parameters[name]?.default) throw notModelled(at, name);
    }
  }
}

/** A job made without these would look right and be wrong, so not even `-f` gets past them. */
export function refuseUnmodelled(v2d: V2dView): void {
  refuseIn("global", [v2d.globals]);
  refuseIn("SETUP", v2d.setups);
  refuseIn("SOURCE", v2d.sources);
  refuseIn("ANTENNA", v2d.antennas);
  refuseIn("DATASTREAM", v2d.datastreams);
  refuseIn("OUTPUTBAND", v2d.outputBands ? [v2d.outputBands] : []);
}
