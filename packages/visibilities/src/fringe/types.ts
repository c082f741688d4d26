import type { ScanLabel } from "../output/scans.js";

/** The highest point found in delay and rate. Unless `detected`, it is only the highest point of the noise. */
export interface FringePeak {
  readonly detected: boolean;
  /** Positive when the signal reaches the second station late. */
  readonly delayNs: number;
  /** One standard deviation, from thermal noise alone. */
  readonly delayErrorNs: number;
  /** How fast the delay grows. 0, with an error of `null`, when there is only one integration. */
  readonly ratePsPerS: number;
  readonly rateErrorPsPerS: number | null;
  /** In the units of the visibilities. */
  readonly amplitude: number;
  /** The amplitude over the noise in one component, real or imaginary, of the mean visibility. */
  readonly snr: number;
  /** The chance that noise alone would make so high a peak somewhere in the search. */
  readonly falseAlarm: number;
}

/** One band and polarisation of a baseline. */
export interface BandLabel {
  /** An index into the frequency table. */
  readonly frequency: number;
  /** The band's edge as in that table: the top of a lower sideband. */
  readonly frequencyMHz: number;
  readonly bandwidthMHz: number;
  readonly sideband: "U" | "L";
  readonly polarisation: string;
}

/** The fringe of one product, searched alone. */
export interface ProductFringe extends FringePeak, BandLabel {
  /** The turning of the phase at the middle of the band. */
  readonly rateHz: number;
}

/** Values at even steps from `from` to `to`. */
export interface Curve {
  readonly from: number;
  readonly to: number;
  readonly values: readonly number[];
}

/** What is drawn of a baseline. Long curves are thinned to a few hundred points. */
export interface FringeCurves {
  /** S/N against delay in ns, at the rate of the peak. */
  readonly delay: Curve;
  /** S/N against rate in ps/s, at the delay of the peak. */
  readonly rate: Curve;
  /** For each product combined, the mean spectrum with the rate taken out. Phases are in degrees. */
  readonly spectra: readonly { readonly amplitude: readonly number[]; readonly phase: readonly number[] }[];
  /** For each integration, the bands added with the delay and each one's mean phase taken out. */
  readonly time: {
    readonly seconds: readonly number[];
    readonly amplitude: readonly number[];
    readonly phase: readonly number[];
  };
}

/** The fringe of one baseline over a scan or a part of one, with its bands combined. Plain data. */
export interface BaselineFringe extends FringePeak {
  readonly stations: readonly [string, string];
  readonly scan: ScanLabel;
  /** The middle of the data, to which the delay refers. */
  readonly mjd: number;
  readonly integrations: number;
  /** How far either side of zero was searched. A delay or rate beyond is seen, weakened, at an alias within. */
  readonly windowNs: number;
  readonly windowPsPerS: number;
  /** Absent unless asked for. */
  readonly products?: readonly ProductFringe[] | undefined;
  readonly curves?: FringeCurves | undefined;
}
