import type { JobFlag } from "@difx/job-files";
import type { Span } from "../correlator/schedule.js";
import { clip, type Job, mjdOf, type Station } from "./pass.js";

function gapsOf(job: Job, station: Station): Span[] {
  const onSource = job.scans
    .flatMap((scan) => scan.parts.filter((part) => part.station === station).map((part) => clip(part, scan)))
    .filter(({ from, to }) => from < to);
  const ends = [job.from, ...onSource.map(({ to }) => to)];
  const gaps = ends.map((from, index) => ({ from, to: onSource[index]?.from ?? job.to }));
  return gaps.filter(({ from, to }) => from < to);
}

/** The times at which a station of the job is in none of its scans, in the order in which they end. */
export function flagsOf(job: Job): JobFlag[] {
  const rounded = (seconds: number): number => Number(mjdOf(seconds).toFixed(7));
  return job.stations
    .flatMap((station, antenna) => gapsOf(job, station).map((gap) => ({ ...gap, antenna })))
    .sort((a, b) => a.to - b.to)
    .map(({ from, to, antenna }) => ({ startMjd: rounded(from), stopMjd: rounded(to), antenna }));
}
