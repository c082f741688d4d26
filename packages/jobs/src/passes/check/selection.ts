import { SECONDS_PER_DAY } from "@difx/time";
import type { V2dSchedule, V2dView } from "@difx/v2d";
import type { VexDocument, VexScan, VexScanStation } from "@difx/vex";

/** A stretch of time, in MJD. */
export interface Interval {
  readonly startMjd: number;
  readonly stopMjd: number;
}

/** A station's own part in a scan, cut to the .v2d's time range. */
export interface Part extends Interval {
  /** In upper case. */
  readonly station: string;
  readonly line: VexScanStation;
}

/** A scan that the .v2d asks for, with the stations that it asks for. */
export interface ChosenScan {
  readonly scan: VexScan;
  readonly parts: readonly Part[];
}

/** An MJD is good to about a microsecond, so less than this in common is nothing. */
const SLACK_SECONDS = 0.001;

export function secondsInCommon(a: Interval, b: Interval): number {
  const seconds = (Math.min(a.stopMjd, b.stopMjd) - Math.max(a.startMjd, b.startMjd)) * SECONDS_PER_DAY;
  return seconds > SLACK_SECONDS ? seconds : 0;
}

/** The parts of a scan that lie in a time range. Of two lines for one station, vex2difx takes the last. */
export function partsOf(scan: VexScan, range: Interval, uses: (station: string) => boolean): Part[] {
  const lines = new Map(scan.stations.map((line) => [line.code.toUpperCase(), line]));
  return [...lines]
    .filter(([station, line]) => uses(station) && secondsInCommon(line, range) > 0)
    .map(([station, line]) => ({
      station,
      line,
      startMjd: Math.max(line.startMjd, range.startMjd),
      stopMjd: Math.min(line.stopMjd, range.stopMjd),
    }));
}

/** The scans that get a setup and have enough of the chosen stations, whether or not there are data. */
export function chooseScans(v2d: V2dView, vex: VexDocument): ChosenScan[] {
  const { mjdStart = 0, mjdStop = Number.POSITIVE_INFINITY, minSubarray } = v2d.globals.values;
  const range = { startMjd: mjdStart, stopMjd: mjdStop };
  return vex.scans.flatMap((scan) => {
    const parts = v2d.setupFor(scan) ? partsOf(scan, range, v2d.usesAntenna) : [];
    return parts.length >= Math.max(1, minSubarray) ? { scan, parts } : [];
  });
}

/** What the checker of the .v2d needs of the schedule. */
export function scheduleFor(vex: VexDocument, chosen: readonly ChosenScan[]): V2dSchedule {
  const setups = new Map<string, readonly [string, string]>();
  for (const { scan, parts } of chosen) {
    for (const { station } of parts) setups.set(`${station} ${scan.mode}`, [scan.mode, station]);
  }
  const bandwidths = new Set<number>();
  for (const [mode, station] of setups.values()) {
    for (const { bandwidthHz } of vex.setup(mode, station)?.channels ?? []) bandwidths.add(bandwidthHz / 1e6);
  }
  const known = (mjd: number): number | undefined => (Number.isNaN(mjd) ? undefined : mjd);
  return {
    stations: vex.summary().stations,
    scans: vex.scans.map(({ name, source, mode, startMjd, stopMjd }) => ({
      name,
      source,
      mode,
      mjdStart: known(startMjd),
      mjdStop: known(stopMjd),
    })),
    bandwidths: [...bandwidths].filter((width) => width > 0),
  };
}
