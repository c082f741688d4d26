import type { V2dSection } from "@difx/v2d";

/** In seconds, MHz, nanoseconds and channels, as in a .v2d. */
export interface TuningValues {
  tInt: number;
  specRes: number;
  FFTSpecRes: number;
  doPolar: boolean;
  subintNS: number;
  strideLength: number;
  xmacLength: number;
  numBufferedFFTs: number;
}

/** The setup's parameters that have a control. One whose `apply` is off is left out of the .v2d. */
export type Tuning = {
  readonly [Key in keyof TuningValues]: { readonly value: TuningValues[Key]; readonly apply: boolean };
};

export const PRESET_TUNING: Tuning = {
  tInt: { value: 2, apply: false },
  specRes: { value: 0.5, apply: false },
  FFTSpecRes: { value: 0.125, apply: false },
  doPolar: { value: true, apply: false },
  subintNS: { value: 100_000_000, apply: false },
  strideLength: { value: 32, apply: false },
  xmacLength: { value: 128, apply: false },
  numBufferedFFTs: { value: 1, apply: false },
};

export const TUNING_KEYS = Object.keys(PRESET_TUNING) as (keyof Tuning)[];

/** Applies exactly what a template's setup sets. The other values stay, with their boxes off. */
export function tuningOfSetup(earlier: Tuning, setup: V2dSection<"SETUP"> | undefined): Tuning {
  const entries = TUNING_KEYS.map((key) => [
    key,
    setup?.places[key] ? { value: setup.values[key], apply: true } : { ...earlier[key], apply: false },
  ]);
  return Object.fromEntries(entries) as Tuning;
}
