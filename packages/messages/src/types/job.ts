import type { Envelope } from "./header.js";

/** The job states that DiFX's message library names. */
export const JOB_STATES = [
  "Spawning",
  "Starting",
  "Running",
  "Ending",
  "Done",
  "Aborting",
  "Terminating",
  "Terminated",
  "MpiDone",
  "Crashed",
] as const;

/** One of {@link JOB_STATES}, or any other word: startdifx adds `ABORTED` and `Info`. */
export type WireJobState = (typeof JOB_STATES)[number] | (string & {});

/** A line for the log. */
export interface AlertMessage extends Envelope<"alert"> {
  /** The .input file, as it was given to mpifxcorr. */
  readonly input?: string | undefined;
  readonly text: string;
  /** 0 fatal, 1 severe, 2 error, 3 warning, 4 info, 5 verbose, 6 debug. */
  readonly severity: number;
}

/** The fraction of one datastream's data that was valid in an integration. */
export interface DatastreamWeight {
  /** Counts from 0, in .input order. */
  readonly datastream: number;
  readonly weight: number;
}

/** A job's state. One that says Running follows each integration. */
export interface StatusMessage extends Envelope<"status"> {
  /** The .input file, as it was given to mpifxcorr. Launchers leave it out. */
  readonly input?: string | undefined;
  readonly state: WireJobState;
  readonly text: string;
  /** The middle of the last integration; 0 in states other than Running. */
  readonly visibilityMjd: number;
  readonly jobStartMjd?: number | undefined;
  readonly jobStopMjd?: number | undefined;
  /** DiFX leaves out negative and NaN weights, so a datastream can be missing. */
  readonly weights: readonly DatastreamWeight[];
}

/** Free text with no severity. */
export interface InfoMessage extends Envelope<"info"> {
  readonly text: string;
}

/** The measurements that DiFX names, or any other word. */
export type DiagnosticType =
  | "BufferStatus"
  | "InputDatarate"
  | "DataConsumed"
  | "MemoryUsage"
  | "ProcessingTime"
  | "NumSubintsLost"
  | (string & {});

/** A measurement from one rank. Which fields it has depends on `diagnosticType`. */
export interface DiagnosticMessage extends Envelope<"diagnostic"> {
  readonly diagnosticType: DiagnosticType;
  /** BufferStatus and ProcessingTime. */
  readonly threadId?: number | undefined;
  /** BufferStatus: the elements in the ring buffer. */
  readonly bufferElements?: number | undefined;
  /** BufferStatus: the first element in use. */
  readonly bufferStart?: number | undefined;
  /** BufferStatus: how many elements are in use. */
  readonly bufferActive?: number | undefined;
  /** ProcessingTime. */
  readonly microseconds?: number | undefined;
  /** DataConsumed (a running total) and MemoryUsage. */
  readonly bytes?: number | undefined;
  /** InputDatarate: the bytes read since the previous report, about a second before. */
  readonly bytesPerSecond?: number | undefined;
  /** NumSubintsLost. */
  readonly subintsLost?: number | undefined;
}

/** A candidate transient, whose voltages are worth keeping. */
export interface TransientMessage extends Envelope<"transient"> {
  readonly jobId: string;
  readonly startMjd: number;
  readonly stopMjd: number;
  readonly priority: number;
  readonly destinationDirectory: string;
  readonly comment: string;
  readonly dispersionMeasure: number;
}

/** A setting for the ranks of a running job, such as `stopat`. */
export interface ParameterMessage extends Envelope<"parameter"> {
  /** A rank; -1 all, -2 processors, -3 datastreams. DiFX writes -10 when the header has `to`. */
  readonly targetMpiId: number;
  readonly name: string;
  readonly indices?: readonly number[] | undefined;
  readonly value: string;
}

/** The one datagram that is not XML: `<identifier> <state>`. Of its header only `identifier` is sent. */
export interface ProcessStateMessage extends Envelope<"processState"> {
  readonly state: string;
}
