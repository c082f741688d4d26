import type { Location } from "@difx/text";
import type { Catalog } from "./catalog.js";
import { mjdOf } from "./units.js";

export interface VexExperiment {
  readonly name: string;
  readonly at: Location;
  readonly segment: string | undefined;
  readonly description: string | undefined;
  readonly principalInvestigator: string | undefined;
  readonly correlator: string | undefined;
  readonly nominalStartMjd: number | undefined;
  readonly nominalStopMjd: number | undefined;
}

/** DiFX takes the last def of `$EXPER`, whichever one `$GLOBAL` refers to. */
export function readExperiment(catalog: Catalog): VexExperiment | undefined {
  const def = catalog.defs("EXPER").at(-1);
  if (!def) return undefined;
  const [name, segment] = def.first("exper_name")?.fields ?? [];
  return {
    name: name?.value ?? def.name,
    at: def.at,
    segment: segment?.value,
    description: def.first("exper_description")?.value,
    principalInvestigator: def.first("PI_name")?.value,
    correlator: def.first("target_correlator")?.value,
    nominalStartMjd: mjdOf(def.first("exper_nominal_start")?.value),
    nominalStopMjd: mjdOf(def.first("exper_nominal_stop")?.value),
  };
}
