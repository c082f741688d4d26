import type { CalcScan, JobCalc, JobInput, JobRule } from "@difx/job-files";
import { SECONDS_PER_DAY } from "@difx/time";
import type { SwinHeader } from "../header.js";

/** A job's .input, and its .calc if that is at hand. The `Job` of `@difx/host` is one. */
export interface CorrelatedJob {
  readonly definition: JobInput;
  readonly calc?: JobCalc | undefined;
}

/** The scan to which an integration belongs. */
export interface ScanLabel {
  /** An index into the scans of the .calc. Without one, it counts the changes of source and configuration. */
  readonly index: number;
  /** Empty without a .calc, as is `source`. */
  readonly name: string;
  readonly source: string;
}

/** Seconds from the start of a job to the middle of a record's integration. */
export function secondsIntoJob(job: JobInput, header: Pick<SwinHeader, "mjd" | "seconds">): number {
  return (header.mjd - job.startMjd) * SECONDS_PER_DAY + header.seconds - job.startSeconds;
}

/** Gives a function that names the scan of each integration, when called with them in order. */
export function scanLabeller({ definition, calc }: CorrelatedJob): (header: SwinHeader) => ScanLabel {
  let last: { key: string; index: number } | undefined;
  const startMjd = definition.startMjd + definition.startSeconds / SECONDS_PER_DAY;
  const shift = Math.round((startMjd - (calc?.startMjd ?? startMjd)) * SECONDS_PER_DAY);
  return (header) => {
    if (calc?.scans.length) {
      // The middle of a scan's last integration can lie beyond the scan, but its beginning cannot.
      const half = (definition.configurations[header.configuration]?.intTime ?? 0) / 2;
      const begins = secondsIntoJob(definition, header) + shift - half + 1e-4;
      const found = calc.scans.findIndex(({ start, duration }) => begins < start + duration);
      const index = found < 0 ? calc.scans.length - 1 : found;
      const name = calc.scans[index]?.identifier ?? "";
      return { index, name, source: calc.sources[header.source]?.name ?? "" };
    }
    const key = `${header.source} ${header.configuration}`;
    if (last?.key !== key) last = { key, index: last ? last.index + 1 : 0 };
    return { index: last.index, name: "", source: "" };
  };
}

/** The index of the configuration that a job's rules give a scan of its .calc; -1 if the scan is not correlated. */
export function configurationOfScan(job: JobInput, calc: JobCalc, scan: CalcScan): number {
  if (job.rules.length === 0) return 0;
  const { name = "", calCode = "", qualifier = 0 } = calc.sources[scan.pointingSource] ?? {};
  const startMjd = calc.startMjd + scan.start / SECONDS_PER_DAY;
  const stopMjd = startMjd + scan.duration / SECONDS_PER_DAY;
  const applies = (rule: JobRule): boolean =>
    (!rule.sources?.length || rule.sources.includes(name)) &&
    (!rule.scans?.length || rule.scans.includes(scan.identifier)) &&
    (!rule.calCode || rule.calCode === calCode) &&
    (rule.qualifier === undefined || rule.qualifier < 0 || rule.qualifier === qualifier) &&
    stopMjd >= (rule.startMjd ?? stopMjd) &&
    startMjd <= (rule.stopMjd ?? startMjd);
  const wanted = job.rules.find(applies)?.configuration;
  return job.configurations.findIndex((configuration) => configuration.name === wanted);
}
