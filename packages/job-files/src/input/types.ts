/** A correlation job, as its .input file describes it. Tables refer to each other by index. */
export interface JobInput {
  /** DiFX 2 on. */
  readonly calcFile?: string | undefined;
  /** DiFX 1.x, in place of `calcFile`. */
  readonly delayFile?: string | undefined;
  /** DiFX 1.x, in place of `calcFile`. */
  readonly uvwFile?: string | undefined;
  readonly threadsFile: string;
  readonly outputFile: string;
  /** `SWIN` or `ASCII`; `RPFITS` in DiFX 1.x. */
  readonly outputFormat: string;
  /** Seconds of data. */
  readonly executeTime: number;
  /** The day on which the job starts. */
  readonly startMjd: number;
  /** Seconds into that day. */
  readonly startSeconds: number;
  /** How many datastreams each configuration uses, which is the number of datastream ranks. */
  readonly activeDatastreams: number;
  readonly activeBaselines: number;
  readonly visBufferLength?: number | undefined;
  readonly dataBufferFactor?: number | undefined;
  readonly dataSegments?: number | undefined;
  readonly configurations: readonly JobConfiguration[];
  /** Empty in DiFX 1.x, where a configuration is named after the source that it is for. */
  readonly rules: readonly JobRule[];
  readonly frequencies: readonly JobFrequency[];
  readonly telescopes: readonly JobTelescope[];
  readonly datastreams: readonly JobDatastream[];
  readonly baselines: readonly JobBaseline[];
}

/** One way of correlating. Rules say which scans it is for. */
export interface JobConfiguration {
  readonly name: string;
  /** Seconds in one integration. */
  readonly intTime: number;
  readonly subintNs?: number | undefined;
  readonly guardNs?: number | undefined;
  readonly fringeRotationOrder?: number | undefined;
  readonly arrayStride?: number | undefined;
  readonly xmacStride?: number | undefined;
  readonly bufferedFfts?: number | undefined;
  readonly writeAutocorrs: boolean;
  /** Present when pulsar binning is on. */
  readonly pulsarConfigFile?: string | undefined;
  /** Present when phased-array output is on. */
  readonly phasedArrayConfigFile?: string | undefined;
  /** Indices into the datastream table, in rank order. */
  readonly datastreams: readonly number[];
  /** Indices into the baseline table. */
  readonly baselines: readonly number[];
}

/** Gives a configuration to the scans that meet every condition present. Rules that share a scan must agree. */
export interface JobRule {
  /** A configuration's name, or `SKIP`. */
  readonly configuration: string;
  readonly sources?: readonly string[] | undefined;
  readonly scans?: readonly string[] | undefined;
  readonly calCode?: string | undefined;
  readonly qualifier?: number | undefined;
  readonly startMjd?: number | undefined;
  readonly stopMjd?: number | undefined;
}

/** A recorded, zoom or output band. */
export interface JobFrequency {
  /** The band edge in MHz: the bottom of an upper sideband, the top of a lower one. */
  readonly frequency: number;
  /** MHz. */
  readonly bandwidth: number;
  readonly sideband: "U" | "L";
  readonly receiver?: string | undefined;
  /** Channels in the FFT. In DiFX 1.x, those of the first configuration that uses this frequency. */
  readonly channels: number;
  readonly channelsToAverage: number;
  /** Channels in a visibility record: `channels / channelsToAverage`, rounded down. */
  readonly outputChannels: number;
  readonly oversampling?: number | undefined;
  readonly decimation?: number | undefined;
  /** The indices of the pulse-cal tones to keep. */
  readonly tones?: readonly number[] | undefined;
}

/** A station and its clock model. */
export interface JobTelescope {
  readonly name: string;
  /** The epoch of the clock polynomial. DiFX 1.x has none, and counts from the job's start. */
  readonly clockMjd?: number | undefined;
  /** Coefficient n is in µs/sⁿ. */
  readonly clock: readonly number[];
}

/** Where a datastream's voltages come from. */
export type DataSource = "FILE" | "MODULE" | "MARK6" | "NETWORK" | "FAKE" | "SHAREDMEMORY" | "NONE";

/** One stream of voltages from a telescope. */
export interface JobDatastream {
  /** An index into the telescope table. */
  readonly telescope: number;
  readonly tsys?: number | undefined;
  /** As written, such as `MARK5B` or `INTERLACEDVDIF/0:1`. */
  readonly format: string;
  readonly bits: number;
  /** Bytes. */
  readonly frameSize?: number | undefined;
  /** DiFX 1.x. */
  readonly fanout?: number | undefined;
  /** `REAL`, `COMPLEX` or `COMPLEX_DSB`. */
  readonly sampling?: string | undefined;
  readonly source: DataSource;
  /** `FILTERBANK` or `L2C`; absent for plain processing. */
  readonly processing?: string | undefined;
  /** Hz. */
  readonly tcalFrequency?: number | undefined;
  /** MHz. */
  readonly phaseCalInterval?: number | undefined;
  readonly phaseCalDivisor?: number | undefined;
  /** MHz. */
  readonly phaseCalBase?: number | undefined;
  readonly recordedFrequencies: readonly RecordedFrequency[];
  /** Indices into the frequency table. */
  readonly zoomFrequencies: readonly number[];
  /** The recorded bands and then the zoom bands, which is how baselines count them. */
  readonly bands: readonly JobBand[];
  /** File names; for a module, its VSN. */
  readonly files: readonly string[];
  /** From the network table. */
  readonly port?: number | undefined;
  /** The Ethernet device that stands in place of a port for raw frames. */
  readonly device?: string | undefined;
  /** kB for TCP; a negative number is the MTU for UDP. */
  readonly tcpWindow?: number | undefined;
}

/** A frequency that a datastream recorded, with its corrections. */
export interface RecordedFrequency {
  /** An index into the frequency table. */
  readonly frequency: number;
  /** µs. */
  readonly clockOffset?: number | undefined;
  /** µs more for the second polarisation. */
  readonly clockOffsetDelta?: number | undefined;
  /** Degrees. */
  readonly phaseOffset?: number | undefined;
  /** Hz. */
  readonly frequencyOffset?: number | undefined;
}

/** One polarisation of one frequency. */
export interface JobBand {
  /** An index into the frequency table. */
  readonly frequency: number;
  /** One letter, such as `R` or `X`. */
  readonly polarisation: string;
  readonly zoom: boolean;
  /** Which of the datastream's recorded or zoom frequencies; present only if an earlier one is the same. */
  readonly localIndex?: number | undefined;
}

/** A pair of datastreams and the products to form from them. */
export interface JobBaseline {
  /** An index into the datastream table. */
  readonly datastreamA: number;
  readonly datastreamB: number;
  readonly frequencies: readonly BaselineFrequency[];
}

/** The polarisation products of one frequency on a baseline. */
export interface BaselineFrequency {
  /** The index of the frequency that these products are written under. Older files leave it to band A. */
  readonly targetFrequency?: number | undefined;
  /** Indices into the `bands` of the two datastreams. */
  readonly products: readonly { readonly bandA: number; readonly bandB: number }[];
}
