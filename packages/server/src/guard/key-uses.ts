import type { Use } from "./scope.js";

/** What is done with the path that a key names. Recordings and ephemerides are only read, and may be anywhere. */
export type Uses = Readonly<Record<string, Use>>;

export const INPUT_READS: Uses = {
  "CALC FILENAME": "seal",
  "CORE CONF FILENAME": "read",
  "PULSAR CONFIG FILE": "read",
  "PHASED ARRAY CONFIG FILE": "read",
};
export const INPUT_RUN: Uses = { ...INPUT_READS, "CORE CONF FILENAME": "write", "OUTPUT FILENAME": "write" };
export const CALC_READS: Uses = { "IM FILENAME": "read", "FLAG FILENAME": "read" };
export const V2D: Uses = {
  outPath: "make",
  threadsFile: "write",
  vex: "read",
  filelist: "read",
  mark6filelist: "read",
  binConfig: "read",
  phasedArray: "read",
};
