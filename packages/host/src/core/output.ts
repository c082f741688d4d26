import { SECONDS_PER_DAY } from "@difx/time";
import { findLastSwinRecord, parseSwinFileName, SwinDecoder, swinRecordBytes } from "@difx/visibilities";
import { basename } from "pathe";
import { ignoreNotFound } from "./errors.js";
import type { FileInfo, HostFiles } from "./files.js";
import type { JobFacts } from "./job.js";

/** Seconds from the job's start. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** What a job's .difx directory holds. */
export interface OutputSummary {
  /** Whether the directory has any entry at all. */
  readonly exists: boolean;
  /** The size of each visibility file, by name. */
  readonly sizes: Readonly<Record<string, number>>;
  readonly bytes: number;
  /** What the first run and each restart wrote, in order. Empty if there is no whole record. */
  readonly spans: readonly Span[];
  /** Whether the latest run's last record is cut short. */
  readonly torn: boolean;
}

function secondsInto(job: JobFacts, time: { readonly mjd: number; readonly seconds: number }): number {
  return Math.round(((time.mjd - job.startMjd) * SECONDS_PER_DAY + time.seconds) * 1000) / 1000;
}

async function readEnd(
  files: Pick<HostFiles, "readFile">,
  job: JobFacts,
  file: FileInfo,
): Promise<{ to: number; torn: boolean } | undefined> {
  const length = 2 * swinRecordBytes(job.channels.reduce((most, count) => Math.max(most, count), 0));
  const tail = await files.readFile(file.path, { offset: Math.max(0, file.size - length), length });
  const last = findLastSwinRecord(tail, (frequency) => job.channels[frequency]);
  return last && { to: secondsInto(job, last.header) + job.intTime / 2, torn: last.trailingBytes > 0 };
}

/** Looks only at the names and last records of the files, so its cost does not depend on their size. */
export async function summariseOutput(
  files: Pick<HostFiles, "readFile" | "readDirectory">,
  job: JobFacts,
): Promise<OutputSummary> {
  const entries = (job.output && (await files.readDirectory(job.output).catch(ignoreNotFound))) || [];
  const sizes: Record<string, number> = {};
  const ends = new Map<number, { to: number; torn: boolean }>();
  for (const entry of entries) {
    const name = parseSwinFileName(basename(entry.path));
    if (!name) continue;
    sizes[basename(entry.path)] = entry.size;
    // The first phase centre and pulsar bin that has records stands for the others.
    const from = secondsInto(job, name);
    const end = entry.size > 0 && !ends.has(from) ? await readEnd(files, job, entry) : undefined;
    if (end) ends.set(from, end);
  }
  const runs = [...ends].sort(([a], [b]) => a - b);
  return {
    exists: entries.length > 0,
    sizes,
    bytes: Object.values(sizes).reduce((sum, size) => sum + size, 0),
    spans: runs.map(([from, { to }]) => ({ from, to })),
    torn: runs.at(-1)?.[1].torn ?? false,
  };
}

/** The stretches of the job that its output lacks. DiFX may drop up to half an integration at a scan's end. */
export function outputGaps(job: JobFacts, output: OutputSummary): Span[] {
  const gaps: Span[] = [];
  let reached = job.firstSecond;
  for (const { from, to } of [...output.spans, { from: job.seconds, to: job.seconds }]) {
    if (from - reached > job.intTime / 2 + 0.001) gaps.push({ from: reached, to: from });
    reached = Math.max(reached, to);
  }
  return gaps;
}

export function describeSpans(spans: readonly Span[]): string {
  return spans
    .map(({ from, to }) => `${Number(from.toFixed(2))} to ${Number(to.toFixed(2))} s`)
    .join(" and ");
}

/** The stations that have a record in each integration of the output, by its midpoint. Reads every record. */
export async function stationsByIntegration(
  files: Pick<HostFiles, "readStream">,
  job: JobFacts,
  output: OutputSummary,
): Promise<Map<number, Set<string>>> {
  const integrations = new Map<number, Set<string>>();
  for (const name of Object.keys(output.sizes).filter((file) => file.endsWith(".s0000.b0000"))) {
    const decoder = new SwinDecoder((frequency) => job.channels[frequency], { reuse: true });
    for await (const chunk of (await files.readStream(`${job.output}/${name}`)).chunks) {
      for (const item of decoder.push(chunk)) {
        if (item.kind !== "record") continue;
        const { mjd, seconds, telescopeA, telescopeB } = item.header;
        const midpoint = mjd + seconds / SECONDS_PER_DAY;
        const stations = integrations.get(midpoint) ?? new Set();
        for (const index of [telescopeA, telescopeB]) stations.add(job.telescopes[index] ?? "");
        integrations.set(midpoint, stations);
      }
    }
  }
  return integrations;
}
