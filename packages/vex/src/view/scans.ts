import type { Location } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { droppedStations } from "../syntax/dropped.js";
import type { Def, Statement } from "../syntax/tree.js";
import type { VexField } from "../syntax/types.js";
import { mjdOf, quantityOf, SECONDS, tidy } from "./units.js";

/** One station's part in a scan. A time that cannot be read is `NaN`, and `checkVex` says why. */
export interface VexScanStation {
  /** As this line spells it. DiFX matches it to `$STATION` in any letter case. */
  readonly code: string;
  readonly at: Location;
  /** From the scan's start to the start of this station's good data. */
  readonly offsetSeconds: number;
  readonly durationSeconds: number;
  readonly startMjd: number;
  readonly stopMjd: number;
  /** Whether the line ends in `-1`, the mark of a station that did not record. vex2difx still correlates it. */
  readonly flagged: boolean;
  /** Whether the drive number is above 0. Only such stations count towards vex2difx's `minSubarray`. */
  readonly recording: boolean;
}

export interface VexScan {
  readonly name: string;
  readonly at: Location;
  /** The scan's `start`; `NaN` if it cannot be read. */
  readonly startMjd: number;
  /** When its last station stops. */
  readonly stopMjd: number;
  readonly durationSeconds: number;
  /** The names of its `$MODE` def, and of the `$SOURCE` def that the antennas point at; `""` if it has none. */
  readonly mode: string;
  readonly source: string;
  /** The sources to correlate: in VEX 2 there may be several, with or without `source`. */
  readonly phaseCentres: readonly string[];
  readonly stations: readonly VexScanStation[];
  /** Stations whose lines are commented out, and so can be restored. */
  readonly droppedStations: readonly VexScanStation[];
}

export function isFlagged(fields: readonly VexField[]): boolean {
  return fields.at(-1)?.value === "-1";
}

/** The switches of a `source` line are on unless they are given and count as 0. */
export function isOn(field: VexField | undefined): boolean {
  return !field?.value || Boolean(Number.parseInt(field.value, 10));
}

function readStation({ at, fields }: Statement, scanMjd: number): VexScanStation {
  const start = quantityOf(fields[1], SECONDS) ?? Number.NaN;
  const stop = quantityOf(fields[2], SECONDS) ?? Number.NaN;
  return {
    code: fields[0]?.value ?? "",
    at,
    offsetSeconds: start,
    durationSeconds: nearestNanosecond(stop - start),
    startMjd: scanMjd + start / SECONDS_PER_DAY,
    stopMjd: scanMjd + stop / SECONDS_PER_DAY,
    flagged: isFlagged(fields),
    recording: Number.parseInt(fields[6]?.value ?? "", 10) > 0,
  };
}

function nearestNanosecond(seconds: number): number {
  return Number.isInteger(seconds) ? seconds : Number(seconds.toFixed(9));
}

export function readScan(def: Def): VexScan {
  const startMjd = mjdOf(def.first("start")?.value) ?? Number.NaN;
  const stations = def.all("station").map((statement) => readStation(statement, startMjd));
  const sources = def.all("source").map((statement) => statement.fields);
  const stop = stations.reduce(
    (last, each) => Math.max(last, each.offsetSeconds + each.durationSeconds || 0),
    0,
  );
  const dropped = droppedStations(def).map(({ node }) => readStation(node, startMjd));
  const present = new Set(dropped.length > 0 ? stations.map(({ code }) => code.toUpperCase()) : []);
  return {
    name: def.name,
    at: def.at,
    startMjd,
    stopMjd: startMjd + stop / SECONDS_PER_DAY,
    durationSeconds: tidy(stop),
    mode: def.first("mode")?.value ?? "",
    source: sources.find((fields) => isOn(fields[1]))?.[0]?.value ?? "",
    phaseCentres: sources.flatMap((fields) => (isOn(fields[2]) ? (fields[0]?.value ?? []) : [])),
    stations,
    droppedStations: dropped.filter(({ code }) => !present.has(code.toUpperCase())),
  };
}
