/** Where a scan lies on a Mark5 module, and how its frames are laid out. */
export interface Mark5Recording {
  readonly startByte: number;
  readonly bytes: number;
  /** The first frame's number within its second. */
  readonly frame: number;
  readonly framesPerSecond: number;
  readonly frameBytes: number;
  /** Bytes from the start of the scan to its first frame. */
  readonly frameOffset: number;
  readonly tracks: number;
  /** Negative for a bad scan. `scanFormatName` puts it in words. */
  readonly format: number;
}

/** One line of a directory. It has every field of `Mark5Recording`, unless it is from a .dirlist of another class. */
export interface DirectoryScan extends Partial<Mark5Recording> {
  /** Its place in the file, from 1. This is the number that mk5cp takes. */
  readonly number: number;
  readonly line: number;
  /** Without any `pathPrefix`. */
  readonly name: string;
  /** The day, and the second of that day with its fraction, at which it starts. */
  readonly mjd: number;
  readonly second: number;
  /** Seconds. */
  readonly duration: number;
  readonly startMjd: number;
  readonly stopMjd: number;
  /** What mk5dir found wrong with it. */
  readonly error?: string | undefined;
  /** Its VDIF threads. */
  readonly threads?: readonly number[] | undefined;
}

/** What a directory says of the module as a whole. */
export interface DirectoryHeader {
  /** As written. A .dirlist of files has none. */
  readonly vsn?: string | undefined;
  /** The number of scans that a .dir declares, which need not be the number that it has. */
  readonly count?: number | undefined;
  readonly bank?: string | undefined;
  /** A hash of the directory on the module. mpifxcorr refuses a module that no longer has it. */
  readonly signature?: number | undefined;
  /** The version and sub-version of the directory on the module. */
  readonly version?: number | undefined;
  readonly subversion?: number | undefined;
  /** The module is to be played in real-time mode, which passes over unreadable data. */
  readonly realtime: boolean;
  /** The scans were taken from the module's own directory, without a look at the data. */
  readonly fast: boolean;
  /** The directory was put together from the data, and is not the module's own. */
  readonly synthetic: boolean;
  /** Every `key = value` of a .dirlist, without quotes. */
  readonly parameters?: Readonly<Record<string, string>> | undefined;
}
