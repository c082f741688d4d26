import { SECONDS_PER_DAY } from "@difx/time";
import type { Recording } from "./recordings.js";
import type { ChosenScan, Part } from "./selection.js";
import { Timeline } from "./timeline.js";

/**
 * `unchecked` is for data whose times cannot be known before the run: modules, network streams, fake data and
 * files without times. `not-recorded` is for absent data that the schedule says were never recorded.
 */
export type DataState = "present" | "partial" | "missing" | "unchecked" | "not-recorded";

/** One station in one scan. Its data are measured against its own time, which may be less than the scan's. */
export interface StationCoverage {
  /** In upper case. */
  readonly station: string;
  /** When its own time begins, counted from the scan's start, and how long that is. */
  readonly offsetSeconds: number;
  readonly durationSeconds: number;
  readonly state: DataState;
  /** How much of its own time it has data for, in its poorest datastream. Absent if `unchecked`. */
  readonly dataSeconds?: number | undefined;
}

export interface ScanCoverage {
  readonly name: string;
  readonly source: string;
  readonly startMjd: number;
  readonly durationSeconds: number;
  /** Only the stations that are in the scan. */
  readonly stations: readonly StationCoverage[];
}

/** Which data exist for the scans and stations that a .v2d selects. */
export interface Coverage {
  /** In upper case, and in alphabetical order. */
  readonly stations: readonly string[];
  readonly scans: readonly ScanCoverage[];
}

/** Recorders start and stop a second or two off the schedule, and that is no loss worth a word. */
const TOLERANCE_SECONDS = 2;

const tidy = (seconds: number): number => Math.round(seconds * 100) / 100;

/** One station's data, as its files claim and as they are found. */
export class StationData {
  readonly #claimed: Timeline;
  readonly #streams: readonly { readonly timed: Timeline; readonly untimed: Timeline }[];

  constructor(streams: readonly (readonly Recording[])[], exists: (recording: Recording) => boolean) {
    this.#claimed = new Timeline(streams.flat());
    this.#streams = streams.map((recordings) => ({
      timed: new Timeline(recordings.filter((each) => each.timed && exists(each))),
      untimed: new Timeline(recordings.filter((each) => !each.timed && exists(each))),
    }));
  }

  /** Whether vex2difx, which never looks for a file, takes the station to have data then. */
  isClaimed(part: Part): boolean {
    return this.#claimed.secondsIn(part) > 0;
  }

  judge(part: Part, seconds: number): Pick<StationCoverage, "state" | "dataSeconds"> {
    const checkable = this.#streams.filter(({ untimed }) => untimed.secondsIn(part) === 0);
    const found = checkable.map(({ timed }) => tidy(timed.secondsIn(part)));
    const someUnchecked = checkable.length < this.#streams.length;
    if (!someUnchecked && found.every((each) => each === 0)) {
      return { state: part.line.recording ? "missing" : "not-recorded", dataSeconds: 0 };
    }
    const dataSeconds = found.reduce((least, each) => Math.min(least, each), seconds);
    if (dataSeconds < Math.max(seconds - TOLERANCE_SECONDS, seconds / 2))
      return { state: "partial", dataSeconds };
    return someUnchecked ? { state: "unchecked" } : { state: "present", dataSeconds };
  }
}

export function coverageOf(chosen: readonly ChosenScan[], data: ReadonlyMap<string, StationData>): Coverage {
  const scans = chosen.map(({ scan: { name, source, startMjd, durationSeconds }, parts }) => {
    const stations = parts.map((part) => {
      const seconds = tidy((part.stopMjd - part.startMjd) * SECONDS_PER_DAY);
      return {
        station: part.station,
        offsetSeconds: tidy((part.startMjd - startMjd) * SECONDS_PER_DAY),
        durationSeconds: seconds,
        ...(data.get(part.station) as StationData).judge(part, seconds),
      };
    });
    return { name, source, startMjd, durationSeconds, stations };
  });
  return { stations: [...data.keys()].sort(), scans };
}
