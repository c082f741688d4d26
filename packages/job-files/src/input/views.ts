import { DifxError } from "@difx/text";
import { present } from "../rows.js";
import type { DataSource, JobInput } from "./types.js";

/** What one datastream rank reads. */
export interface JobStream {
  /** Its place among the active datastreams. Its MPI rank is one more. */
  readonly index: number;
  /** Its row of the datastream table, in the first configuration. */
  readonly datastream: number;
  /** The telescope's name. */
  readonly station: string;
  /** An index into the telescope table. */
  readonly telescope: number;
  readonly format: string;
  readonly source: DataSource;
  /** Its files in every configuration; for a module, the VSN. */
  readonly files: readonly string[];
  /** Present for a network source. */
  readonly port?: number | undefined;
}

/** A job in brief. */
export interface InputSummary {
  readonly startMjd: number;
  readonly startSeconds: number;
  readonly executeTime: number;
  readonly telescopes: readonly string[];
  /** Rows of the datastream table, active or not. So too for baselines and frequencies. */
  readonly datastreams: number;
  readonly baselines: number;
  readonly frequencies: number;
  /** How many files each row of the datastream table has. */
  readonly dataFiles: readonly number[];
}

function rowOf<T>(table: readonly T[], index: number, noun: string): T {
  const row = table[index];
  if (row === undefined) throw new DifxError("BAD_INDEX", `the job has no ${noun} ${index}`);
  return row;
}

/** The active datastreams, in rank order. */
export function jobStreams(job: JobInput): JobStream[] {
  return rowOf(job.configurations, 0, "configuration").datastreams.map((datastream, index) => {
    const { telescope, format, source, port, files } = rowOf(job.datastreams, datastream, "datastream");
    const rows = new Set(job.configurations.map(({ datastreams }) => datastreams[index] ?? datastream));
    return {
      index,
      datastream,
      station: rowOf(job.telescopes, telescope, "telescope").name,
      telescope,
      format,
      source,
      files:
        rows.size === 1
          ? files
          : [...new Set([...rows].flatMap((row) => rowOf(job.datastreams, row, "datastream").files))],
      ...present({ port: source === "NETWORK" ? port : undefined }),
    };
  });
}

/** The start, length, stations and table sizes of a job. */
export function summariseInput(job: JobInput): InputSummary {
  return {
    startMjd: job.startMjd,
    startSeconds: job.startSeconds,
    executeTime: job.executeTime,
    telescopes: job.telescopes.map(({ name }) => name),
    datastreams: job.datastreams.length,
    baselines: job.baselines.length,
    frequencies: job.frequencies.length,
    dataFiles: job.datastreams.map(({ files }) => files.length),
  };
}
