import type { DraftView, ScanStationView, ScanView, StationGap, TimeSpan } from "@difx/jobs/core";
import { SECONDS_PER_DAY } from "@difx/time";

export const LABELS_WIDTH = 56;
export const AXIS_HEIGHT = 36;
const RIGHT_MARGIN = 12;
const SHORTEST_DAYS = 10 / SECONDS_PER_DAY;
/** How far from a bar or a mark, in pixels, the pointer may be. */
const REACH = 4;

/** A station in a scan, or in the first row the scan itself. */
export interface Bar extends TimeSpan {
  readonly scan: ScanView;
  readonly station: ScanStationView | undefined;
  readonly state: "used" | "dropped" | "unused";
}

export interface Lane {
  /** `undefined` for the row of whole scans. */
  readonly code: string | undefined;
  /** In order of time. */
  readonly bars: readonly Bar[];
}

/** The part of the schedule that is in view, and the room that it has. */
export interface Frame {
  readonly window: TimeSpan;
  readonly width: number;
  readonly laneHeight: number;
}

export interface Mark {
  readonly gap: StationGap;
  readonly end: "fromMjd" | "toMjd";
}

export function lanesOf({ scans, stations }: DraftView): Lane[] {
  const bars = new Map<string | undefined, Bar[]>(
    [undefined, ...stations.map(({ code }) => code)].map((code) => [code, []]),
  );
  for (const scan of scans) {
    for (const station of [undefined, ...scan.stations]) {
      const { startMjd, stopMjd } = station ?? scan;
      const state = station?.dropped ? "dropped" : scan.used ? "used" : "unused";
      if (Number.isFinite(startMjd + stopMjd))
        bars.get(station?.code)?.push({ scan, station, startMjd, stopMjd, state });
    }
  }
  return [...bars].map(([code, own]) => ({ code, bars: own.sort((a, b) => a.startMjd - b.startMjd) }));
}

export function daysPerPixel({ window, width }: Frame): number {
  return (window.stopMjd - window.startMjd) / Math.max(1, width - LABELS_WIDTH - RIGHT_MARGIN);
}

export function xOf(frame: Frame, mjd: number): number {
  return LABELS_WIDTH + (mjd - frame.window.startMjd) / daysPerPixel(frame);
}

export function mjdAt(frame: Frame, x: number): number {
  return frame.window.startMjd + (x - LABELS_WIDTH) * daysPerPixel(frame);
}

/** The window made `factor` times as long about a time, which stays where it is, and then moved. It stays within `whole`. */
export function reframe(
  window: TimeSpan,
  whole: TimeSpan,
  { factor = 1, aboutMjd = window.startMjd, byDays = 0 },
): TimeSpan {
  const old = window.stopMjd - window.startMjd;
  const length = Math.min(whole.stopMjd - whole.startMjd, Math.max(SHORTEST_DAYS, old * factor));
  const wanted = aboutMjd - ((aboutMjd - window.startMjd) * length) / old + byDays;
  const startMjd = Math.max(whole.startMjd, Math.min(whole.stopMjd - length, wanted));
  return { startMjd, stopMjd: startMjd + length };
}

function distance({ startMjd, stopMjd }: TimeSpan, mjd: number): number {
  return Math.max(0, startMjd - mjd, mjd - stopMjd);
}

/** The index of the bar that is nearest to a time; -1 if there is none. */
export function nearestBar({ bars }: Lane, mjd: number): number {
  return bars.reduce(
    (best, bar, index) => (best < 0 || distance(bar, mjd) < distance(bars[best] as Bar, mjd) ? index : best),
    -1,
  );
}

export function barAt(frame: Frame, lane: Lane, x: number): number {
  const mjd = mjdAt(frame, x);
  const index = nearestBar(lane, mjd);
  const bar = lane.bars[index];
  return bar && distance(bar, mjd) <= REACH * daysPerPixel(frame) ? index : -1;
}

export function markAt(frame: Frame, lane: Lane, gaps: readonly StationGap[], x: number): Mark | undefined {
  return gaps
    .filter(({ station }) => station === lane.code)
    .flatMap((gap) => (["fromMjd", "toMjd"] as const).map((end) => ({ gap, end })))
    .find(({ gap, end }) => Math.abs(xOf(frame, gap[end] ?? Number.NaN) - x) <= REACH);
}
