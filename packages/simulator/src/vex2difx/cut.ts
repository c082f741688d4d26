import type { Span } from "../correlator/schedule.js";
import { breaksOf } from "./breaks.js";
import { hasData } from "./data.js";
import { clip, type Job, notModelled, overlaps, type Pass, type Scan } from "./pass.js";

/** Scans that can share a job. One that overlaps or touches its forerunner, as a subarray does, joins another. */
function chainScans({ v2d }: Pass, scans: readonly Scan[]): Scan[][] {
  const { singleScan, singleSetup, maxGap } = v2d.globals.values;
  if (singleScan) return scans.map((scan) => [scan]);
  const follows = (last: Scan, scan: Scan): boolean =>
    scan.from > last.to &&
    scan.from - last.to <= maxGap &&
    scan.setup === last.setup &&
    (scan.vex.mode === last.vex.mode || !singleSetup);
  const chains: Scan[][] = [];
  for (const scan of scans) {
    const chain = chains.find((each) => follows(each.at(-1) as Scan, scan));
    if (chain && chain[0]?.vex.mode !== scan.vex.mode) {
      throw notModelled(v2d.globals.places.singleSetup, "several modes in one job (singleSetup = false)");
    }
    if (chain) chain.push(scan);
    else chains.push([scan]);
  }
  return chains;
}

function cutAt(chain: readonly Scan[], times: readonly number[]): Scan[][] {
  const whole = extent(chain);
  const edges = [whole.from, ...times.filter((time) => time > whole.from && time < whole.to), whole.to];
  return edges
    .slice(1)
    .map((to, index) => ({ from: edges[index] as number, to }))
    .map((piece) => chain.filter((scan) => overlaps(scan, piece)).map((scan) => clip(scan, piece)))
    .filter((scans) => scans.length > 0);
}

/** A scan is never split for length: the job ends with the first scan that takes it past the limit. */
function cutToLength(chain: readonly Scan[], maxLength: number): Scan[][] {
  const pieces: Scan[][] = [];
  for (const scan of chain) {
    const last = pieces.at(-1);
    if (last && extent(last).to - extent(last).from <= maxLength) last.push(scan);
    else pieces.push([scan]);
  }
  return pieces;
}

function extent(chain: readonly Scan[]): Span {
  return { from: (chain[0] as Scan).from, to: (chain.at(-1) as Scan).to };
}

function jobOf(pass: Pass, scans: readonly Scan[]): Job | undefined {
  const { minSubarray, minLength } = pass.v2d.globals.values;
  const span = extent(scans);
  const parts = scans.flatMap((scan) => scan.parts);
  const present = new Set(parts.map(({ station }) => station));
  const scheduled = pass.stations.filter((station) => present.has(station));
  const stations = scheduled.filter(({ supplies }) => supplies.some((supply) => hasData(supply, span)));
  const recording = stations.filter((station) =>
    parts.some((part) => part.station === station && part.recording),
  );
  if (recording.length < Math.max(minSubarray, 1)) return undefined;
  if (span.to - span.from <= minLength) {
    console.log(`Warning: skipping short job of ${span.to - span.from} seconds duration.`);
    return undefined;
  }
  return { ...span, scans, stations, withoutData: scheduled.filter((each) => !stations.includes(each)) };
}

/** The jobs of a pass, in the order in which they are numbered. */
export function cutJobs(pass: Pass, scans: readonly Scan[]): Job[] {
  const breaks = breaksOf(pass);
  return chainScans(pass, scans)
    .flatMap((chain) => cutAt(chain, breaks))
    .flatMap((chain) => cutToLength(chain, pass.v2d.globals.values.maxLength))
    .flatMap((chain) => jobOf(pass, chain) ?? []);
}
