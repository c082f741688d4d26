/** The jobs of a pass. */
export interface JobList {
  /** `exper`, `v2d`, `pass`, `mjd`, `DiFX`, `vex2difx`, `vex` and sometimes `label`, as written. */
  readonly header: Readonly<Record<string, string>>;
  readonly jobs: readonly JobListEntry[];
}

/** One line of a .joblist. A hand-written one may lack the later columns. */
export interface JobListEntry {
  /** The job's files are this with `.input` and so on added. */
  readonly name: string;
  /** Absent only from a line that holds just a name, which is all that startdifx needs. */
  readonly startMjd?: number | undefined;
  readonly stopMjd?: number | undefined;
  readonly stations: readonly string[];
  /** How many stations. When writing, by default the length of `stations`. */
  readonly antennas?: number | undefined;
  readonly pulsarBins?: number | undefined;
  readonly phaseCentres?: number | undefined;
  /** vex2difx's estimate of the work, in 10¹² operations. */
  readonly teraOps?: number | undefined;
  readonly outputMegabytes?: number | undefined;
}
