import { DifxError } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { configurationOfScan, swinRecordBytes } from "@difx/visibilities";
import type { Job } from "./job.js";

/** A run writes at most this many integrations, and fewer if they would pass `MAX_RUN_BYTES`. */
const MAX_INTEGRATIONS = 100;
const MAX_RUN_BYTES = 8 * 2 ** 20;
/** The first and last are always written, so a job is refused if one alone is this large. */
const MAX_INTEGRATION_BYTES = 512 * 2 ** 20;

/** Seconds from 0h of the job's first day. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** The part of a scan that a run correlates. */
interface Stretch extends Span {
  /** An index into the scans of the .calc. */
  readonly scan: number;
  readonly configuration: number;
  /** Indices into the sources of the .calc. */
  readonly pointingSource: number;
  readonly phaseCentres: readonly number[];
}

/** It ends early if its scan does. */
export interface Integration extends Stretch {
  /** The full integration time. */
  readonly seconds: number;
  /** Its place among all that a real run would write. */
  readonly index: number;
  /** Observed seconds that have been correlated when it ends. */
  readonly progress: number;
}

export interface Schedule extends Span {
  /** Those that are written, in order. */
  readonly integrations: readonly Integration[];
  /** How many a real run would write. */
  readonly total: number;
  readonly phaseCentres: number;
}

function stretchesOf({ input, calc }: Job, run: Span): Stretch[] {
  if (!calc) return [{ ...run, scan: 0, configuration: 0, pointingSource: 0, phaseCentres: [0] }];
  const origin = Math.round((calc.startMjd - input.startMjd) * SECONDS_PER_DAY);
  return calc.scans.map((scan, index) => ({
    from: Math.max(run.from, origin + scan.start),
    to: Math.min(run.to, origin + scan.start + scan.duration),
    scan: index,
    configuration: configurationOfScan(input, calc, scan),
    pointingSource: scan.pointingSource,
    phaseCentres: scan.phaseCentres,
  }));
}

function bytesPerIntegration(job: Job, { configuration, phaseCentres }: Stretch): number {
  const files = phaseCentres.length * (job.pulsarBins[configuration] ?? 1);
  return (job.products[configuration] ?? []).reduce(
    (sum, { channels, autocorrelation }) => sum + swinRecordBytes(channels) * (autocorrelation ? 1 : files),
    0,
  );
}

/**
 * The integrations of a run. For a large job they are thinned evenly, keeping the first and the last.
 * @throws `DifxError` if there are none, or one is too large to simulate.
 */
export function scheduleRun(job: Job, restartSeconds: number): Schedule {
  const { startSeconds, executeTime, configurations } = job.input;
  const from = startSeconds + restartSeconds;
  const run = { from, to: Math.floor(from) + executeTime - Math.floor(restartSeconds) };

  const counted = stretchesOf(job, run).flatMap((stretch) => {
    const configuration = configurations[stretch.configuration];
    if (!configuration) return [];
    const { intTime, subintNs = 0 } = configuration;
    // DiFX leaves out what remains of a scan once that is less than half a subintegration.
    const slack = Math.max(1e-7, Math.min(subintNs * 1e-9, intTime) / 2);
    const count = Math.ceil((stretch.to - stretch.from - slack) / intTime);
    return count > 0 ? [{ stretch, count, seconds: intTime }] : [];
  });
  const total = counted.reduce((sum, { count }) => sum + count, 0);
  if (total === 0) throw new DifxError("BAD_JOB", "No scan is to be correlated in the time asked for");
  const bytes = counted.reduce((most, { stretch }) => Math.max(most, bytesPerIntegration(job, stretch)), 1);
  if (bytes > MAX_INTEGRATION_BYTES) {
    throw new DifxError(
      "TOO_LARGE",
      `One integration is ${bytes} bytes, over the simulator's limit of ${MAX_INTEGRATION_BYTES}`,
    );
  }

  const kept = Math.min(total, MAX_INTEGRATIONS, Math.max(2, Math.floor(MAX_RUN_BYTES / bytes)));
  const indices = Array.from({ length: kept }, (_, place) =>
    Math.round((place / (kept - 1 || 1)) * (total - 1)),
  );
  const integrations: Integration[] = [];
  let first = 0;
  let done = 0;
  for (const { stretch, count, seconds } of counted) {
    for (const index of indices.filter((wanted) => wanted >= first && wanted < first + count)) {
      const start = stretch.from + (index - first) * seconds;
      const to = Math.min(start + seconds, stretch.to);
      integrations.push({ ...stretch, from: start, to, seconds, index, progress: done + to - stretch.from });
    }
    first += count;
    done += stretch.to - stretch.from;
  }
  const phaseCentres = (job.calc?.scans ?? []).reduce(
    (most, scan) => Math.max(most, scan.phaseCentres.length),
    1,
  );
  return { ...run, integrations, total, phaseCentres };
}
