import type { Location } from "@difx/text";
import type { V2dView } from "@difx/v2d";
import type { VexDocument } from "@difx/vex";
import { type Coverage, coverageOf, type StationCoverage, StationData } from "./coverage.js";
import type { JudgedList } from "./file-list.js";
import { type Findings, shown } from "./findings.js";
import { type Recording, streamsOf } from "./recordings.js";
import type { ChosenScan, Part } from "./selection.js";
import { Timeline } from "./timeline.js";

/** What is needed to tell which data a pass has. */
export interface DataSurvey {
  readonly v2d: V2dView;
  readonly vex: VexDocument;
  readonly chosen: readonly ChosenScan[];
  readonly lists: ReadonlyMap<string, JudgedList>;
  readonly faults: ReadonlyMap<string, string>;
  /** The place for a finding about the pass as a whole. */
  readonly at: Location;
}

/** Scans in a row, of those that a station is in, in which it lacks data in the same way. */
interface Gap {
  readonly first: string;
  readonly part: Part;
  readonly cell: StationCoverage;
  readonly claimed: boolean;
  last: string;
  scans: number;
}

function describeGap({ first, last, scans, cell, claimed }: Gap): string {
  const when = scans === 1 ? `scan ${shown(first)}` : `${scans} scans, ${shown(first)} to ${shown(last)}`;
  if (cell.state === "partial") {
    const amount = scans === 1 ? `${cell.dataSeconds} of its ${cell.durationSeconds} s` : "part of its time";
    return `${cell.station} has data for only ${amount} in ${when}`;
  }
  const effect = claimed
    ? "its files are listed but cannot be used"
    : "vex2difx leaves it out of a job that it has none for";
  return `${cell.station} has no data for ${when}; ${effect}`;
}

function reportGaps(
  chosen: readonly ChosenScan[],
  coverage: Coverage,
  data: ReadonlyMap<string, StationData>,
  findings: Findings,
): void {
  const gaps: Gap[] = [];
  const open = new Map<string, Gap>();
  for (const [row, { name, stations }] of coverage.scans.entries()) {
    for (const [column, cell] of stations.entries()) {
      const part = chosen[row]?.parts[column] as Part;
      const claimed = data.get(cell.station)?.isClaimed(part) ?? false;
      const gap = open.get(cell.station);
      if (cell.state !== "missing" && cell.state !== "partial") open.delete(cell.station);
      else if (gap?.cell.state === cell.state && gap.claimed === claimed) {
        Object.assign(gap, { last: name, scans: gap.scans + 1 });
      } else {
        gaps.push({ first: name, last: name, scans: 1, part, cell, claimed });
        open.set(cell.station, gaps.at(-1) as Gap);
      }
    }
  }
  for (const gap of gaps) {
    const code = gap.cell.state === "partial" ? "PARTIAL_DATA" : "MISSING_DATA";
    findings.warn(code, gap.part.line.at, () => describeGap(gap), gap.cell.station);
  }
}

/** One finding for each file that names unusable recordings which the run needs. */
function reportFaults(
  station: string,
  needed: readonly Recording[],
  faults: ReadonlyMap<string, string>,
  findings: Findings,
): void {
  const faulty = needed.filter(({ path }) => path !== undefined && faults.has(path));
  const byFile = new Map<string, { first: Recording; count: number }>();
  for (const recording of faulty) {
    const group = byFile.get(recording.at.file) ?? { first: recording, count: 0 };
    byFile.set(recording.at.file, { ...group, count: group.count + 1 });
  }
  for (const { first, count } of byFile.values()) {
    const { path = "", at } = first;
    const more = count > 1 ? `, and ${count - 1} more of those named here cannot be used` : "";
    findings.warn("BAD_DATA_FILE", at, `${station}'s ${shown(path)} ${faults.get(path)}${more}`, station);
  }
}

/** Works out which data exist, and reports what is lacking. */
export function surveyData(
  { v2d, vex, chosen, lists, faults, at }: DataSurvey,
  findings: Findings,
): Coverage {
  const partsByStation = new Map<string, Part[]>();
  for (const part of chosen.flatMap(({ parts }) => parts)) {
    if (!partsByStation.get(part.station)?.push(part)) partsByStation.set(part.station, [part]);
  }
  const defs = new Map(vex.stations.map((station) => [station.code.toUpperCase(), station]));
  const data = new Map<string, StationData>();
  for (const [station, parts] of partsByStation) {
    const antenna = v2d.antennaFor(station);
    const streams = streamsOf(antenna, defs.get(station), lists);
    data.set(station, new StationData(streams, ({ path }) => path === undefined || !faults.has(path)));
    const scheduled = new Timeline(parts);
    reportFaults(
      station,
      streams.flat().filter((each) => scheduled.secondsIn(each) > 0),
      faults,
      findings,
    );
    const isUnspecified = antenna?.streams.every(({ source }) => source.kind === "unspecified") ?? true;
    if (isUnspecified && streams.every((recordings) => recordings.length === 0)) {
      const message = `${station} has no data source, so vex2difx leaves it out; give ANTENNA ${station} a filelist, file or vsn`;
      findings.warn("NO_DATA_SOURCE", antenna?.at ?? at, message, station);
    }
  }

  const coverage = coverageOf(chosen, data);
  reportGaps(chosen, coverage, data, findings);
  const { minSubarray } = v2d.globals.values;
  // vex2difx counts a station that has data at any time in the scan, even outside its own.
  const hasEnough = ({ scan, parts }: ChosenScan): boolean =>
    parts.filter(
      (part) =>
        part.line.recording &&
        data.get(part.station)?.isClaimed({ ...part, startMjd: scan.startMjd, stopMjd: scan.stopMjd }),
    ).length >= minSubarray;
  if (!chosen.some(hasEnough)) {
    const what = chosen.length > 0 ? "stations with data" : "of the chosen stations";
    findings.add(
      "error",
      "NO_JOBS",
      at,
      `no chosen scan has ${minSubarray} ${what}, so vex2difx can make no job`,
    );
  }
  return coverage;
}
