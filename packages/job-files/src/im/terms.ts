import type { ModelTerms } from "./types.js";

export type Term = keyof ModelTerms<unknown>;

export const REQUIRED_TERMS: readonly Term[] = ["delay", "u", "v", "w"];

/** The end of each quantity's key, in the order in which mpifxcorr expects them. */
export const TERM_KEYS: readonly (readonly [Term, string])[] = [
  ["delay", "DELAY (us)"],
  ["dry", "DRY (us)"],
  ["wet", "WET (us)"],
  ["adjustment", "ADJ (us)"],
  ["azimuth", "AZ"],
  ["elevationCorrected", "EL CORR"],
  ["elevationGeometric", "EL GEOM"],
  ["parallacticAngle", "PAR ANGLE"],
  ["stationX", "STA X (m)"],
  ["stationY", "STA Y (m)"],
  ["stationZ", "STA Z (m)"],
  ["u", "U (m)"],
  ["v", "V (m)"],
  ["w", "W (m)"],
  ["dDelaydL", "dDELAYdL"],
  ["dDelaydM", "dDELAYdM"],
  ["d2DelaydLdL", "d2DELAYdLdL"],
  ["d2DelaydLdM", "d2DELAYdLdM"],
  ["d2DelaydMdM", "d2DELAYdMdM"],
  ["dDelaydX", "dDELAYdX"],
  ["dDelaydY", "dDELAYdY"],
  ["dDelaydZ", "dDELAYdZ"],
  ["d2DelaydXdX", "d2DELAYdXdX"],
  ["d2DelaydXdY", "d2DELAYdXdY"],
  ["d2DelaydXdZ", "d2DELAYdXdZ"],
  ["d2DelaydYdY", "d2DELAYdYdY"],
  ["d2DelaydYdZ", "d2DELAYdYdZ"],
  ["d2DelaydZdZ", "d2DELAYdZdZ"],
];
