/** What the delay model is computed from, as a .calc file gives it. */
export interface JobCalc {
  readonly jobId: number;
  readonly obsCode: string;
  readonly difxVersion?: string | undefined;
  readonly difxLabel?: string | undefined;
  /** The instant that scans count from, taken from the calendar lines: `START MJD` has too few digits. */
  readonly startMjd: number;
  readonly jobStartMjd?: number | undefined;
  readonly jobStopMjd?: number | undefined;
  readonly dutyCycle?: number | undefined;
  /** The program that the .v2d chose to make the model. */
  readonly delayModel?: string | undefined;
  readonly subjobId?: number | undefined;
  readonly subarrayId?: number | undefined;
  readonly spectralAverage?: number | undefined;
  readonly taper?: string | undefined;
  readonly polynomialOrder?: number | undefined;
  /** Seconds. */
  readonly polynomialInterval?: number | undefined;
  readonly vexFile?: string | undefined;
  /** DiFX 2 on. */
  readonly imFile?: string | undefined;
  readonly flagFile?: string | undefined;
  /** DiFX 1.x. */
  readonly delayFile?: string | undefined;
  /** DiFX 1.x. */
  readonly uvwFile?: string | undefined;
  readonly telescopes: readonly CalcTelescope[];
  /** DiFX 1.x has no source table; there these are gathered from the scans. */
  readonly sources: readonly CalcSource[];
  readonly scans: readonly CalcScan[];
  readonly eops: readonly CalcEop[];
  readonly spacecraft: readonly CalcSpacecraft[];
}

/** A station, with its geocentric position in metres. */
export interface CalcTelescope {
  readonly name: string;
  /** As written, such as `AZEL`. */
  readonly mount: string;
  readonly axisOffset: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** Where its modules are kept. */
  readonly shelf?: string | undefined;
  /** For an orbiting station, an index into `spacecraft`. */
  readonly spacecraft?: number | undefined;
}

/** A source, with its J2000 position in radians. */
export interface CalcSource {
  readonly name: string;
  readonly ra: number;
  readonly dec: number;
  readonly calCode?: string | undefined;
  readonly qualifier?: number | undefined;
  /** For a moving source, an index into `spacecraft`. */
  readonly spacecraft?: number | undefined;
}

/** One scan of a job. */
export interface CalcScan {
  /** The scan's name. DiFX 1.x has none; there it is the name that selects a configuration. */
  readonly identifier: string;
  /** Seconds after the file's `startMjd`. */
  readonly start: number;
  /** Seconds. */
  readonly duration: number;
  /** The VEX mode; empty in DiFX 1.x. */
  readonly mode: string;
  /** An index into `sources`. */
  readonly pointingSource: number;
  /** Indices into `sources`. */
  readonly phaseCentres: readonly number[];
  readonly uvShiftIntervalNs?: number | undefined;
  readonly autocorrIntervalNs?: number | undefined;
}

/** Earth orientation on one day: times in seconds, the pole in arcseconds. */
export interface CalcEop {
  readonly mjd: number;
  readonly taiUtc: number;
  readonly ut1Utc: number;
  readonly xPole: number;
  readonly yPole: number;
}

/** The ephemeris of a moving source or station. */
export interface CalcSpacecraft {
  readonly name: string;
  readonly frame?: string | undefined;
  readonly ephemerisFile?: string | undefined;
  readonly ephemerisObject?: string | undefined;
  /** Each is an MJD, x, y and z in metres, and their rates in m/s; RadioAstron rows have further columns. */
  readonly rows: readonly (readonly number[])[];
}
