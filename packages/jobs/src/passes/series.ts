import { type HostFiles, jobName, readWith } from "@difx/host/core";
import { type JobList, parseJobList } from "@difx/job-files";
import { dirname, join } from "pathe";

/** The two halves of a job's name: `r4771_12` is job 12 of the series `r4771`. */
export interface SeriesPlace {
  readonly series: string;
  /** vex2difx gives job 0 the bare name of its series. */
  readonly number: number;
}

export function seriesOf(input: string): SeriesPlace {
  const name = jobName(input);
  const [, series = name, number = "0"] = /^(.+)_(\d{1,9})$/s.exec(name) ?? [];
  return { series, number: Number(number) };
}

/** Where vex2difx lists the job's series, if it was run in `directory`. */
export function jobListOf(input: string, directory: string = dirname(input)): string {
  return join(directory, `${seriesOf(input).series}.joblist`);
}

/** The series' .joblist. One that is absent or damaged is `undefined`: a job is whole without it. */
export function readSeriesList(
  files: Pick<HostFiles, "readFile">,
  input: string,
): Promise<JobList | undefined> {
  return readWith(files, jobListOf(input), parseJobList).catch(() => undefined);
}
