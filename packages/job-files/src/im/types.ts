/** The delay polynomials of a job, as a .im file gives them. */
export interface DelayModel {
  readonly calcServer: string;
  /** As written: `DIFXCALC`, or a number for a calc server. */
  readonly calcProgram: string;
  readonly calcVersion: string;
  readonly startMjd: number;
  /** Each polynomial has one more coefficient than this. */
  readonly order: number;
  /** Seconds that one polynomial covers. */
  readonly interval: number;
  readonly aberration: string;
  readonly telescopes: readonly string[];
  readonly scans: readonly ModelScan[];
}

/** The polynomials of one scan. */
export interface ModelScan {
  /** The source's name. */
  readonly pointingSource: string;
  readonly phaseCentres: readonly string[];
  /** The step in radians behind the derivatives by l and m, if there are any. */
  readonly deltaLm?: number | undefined;
  /** The step in metres behind the derivatives by x, y and z, if there are any. */
  readonly deltaXyz?: number | undefined;
  readonly polynomials: readonly ModelInterval[];
}

/** The polynomials that start at one time. */
export interface ModelInterval {
  readonly mjd: number;
  /** Seconds into that day. */
  readonly seconds: number;
  /**
   * By source and then by telescope. Source 0 is the pointing centre and source n + 1 is phase centre n.
   * A telescope that is not in the scan has `undefined`.
   */
  readonly sources: readonly (readonly (ModelTerms<readonly number[]> | undefined)[])[];
}

/**
 * The model of one telescope towards one source: coefficients (the nth per secondⁿ) or values.
 * Delays are in µs, angles in degrees and lengths in metres.
 */
export type ModelTerms<T> = { readonly [Term in "delay" | "u" | "v" | "w"]: T } & {
  readonly [Term in OptionalModelTerm]?: T | undefined;
};

/** The quantities that only some delay-model programs write. */
export type OptionalModelTerm =
  | "dry"
  | "wet"
  | "adjustment"
  | "azimuth"
  | "elevationCorrected"
  | "elevationGeometric"
  | "parallacticAngle"
  | `station${"X" | "Y" | "Z"}`
  | `dDelayd${"L" | "M" | "X" | "Y" | "Z"}`
  | `d2Delay${"dLdL" | "dLdM" | "dMdM" | "dXdX" | "dXdY" | "dXdZ" | "dYdY" | "dYdZ" | "dZdZ"}`;
