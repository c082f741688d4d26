import type { FringeRequest } from "@difx/jobs/fringes";
import type { GlobalOptions } from "../session.js";

/** The flags that `difx fringe` and `difx clocks` share. */
export interface SearchFlags extends GlobalOptions {
  readonly station?: string[];
  readonly baseline?: string[];
  readonly frequency?: number[];
  readonly pol?: string[];
  readonly product?: number[];
  readonly phaseCentre?: number;
  readonly pulsarBin?: number;
  readonly integrations?: number;
  readonly falseAlarm?: number;
}

export function requestOf(flags: SearchFlags): FringeRequest {
  return {
    choice: {
      stations: flags.station,
      baselines: flags.baseline,
      frequencies: flags.frequency,
      polarisations: flags.pol,
      products: flags.product,
    },
    phaseCentre: flags.phaseCentre,
    pulsarBin: flags.pulsarBin,
    maxIntegrations: flags.integrations,
    maxFalseAlarm: flags.falseAlarm,
  };
}
