import type { VexScan } from "@difx/vex";
import { clip, type Part, type Pass, type Scan, type Station, spanOf } from "./pass.js";

function partsOf(pass: Pass, scan: VexScan, stations: ReadonlyMap<string, Station>): Part[] {
  const { mjdStart, mjdStop } = pass.v2d.globals.values;
  const limits = spanOf(mjdStart, mjdStop);
  const parts = new Map<Station, Part>();
  for (const { code, startMjd, stopMjd, recording } of scan.stations) {
    const station = stations.get(code.toUpperCase());
    if (!station || pass.vex.setup(scan.mode, code)?.missing.length !== 0) continue;
    const part = clip({ station, recording, ...spanOf(startMjd, stopMjd) }, limits);
    if (part.from < part.to) parts.set(station, part);
  }
  return [...parts.values()];
}

/** The scans that have a setup, in the order of the schedule. Each lasts for as long as it has a subarray. */
export function selectScans(pass: Pass): Scan[] {
  const { minSubarray } = pass.v2d.globals.values;
  const stations = new Map(pass.stations.map((station) => [station.code, station]));
  const nth = Math.max(minSubarray, 1) - 1;
  return pass.vex.scans.flatMap((vex) => {
    const setup = pass.v2d.setupFor(vex);
    const parts = partsOf(pass, vex, stations);
    const from = parts.map((part) => part.from).sort((a, b) => a - b)[nth];
    const to = parts.map((part) => part.to).sort((a, b) => b - a)[nth];
    if (!setup || from === undefined || to === undefined) return [];
    return from < to ? [{ vex, setup, parts, from, to }] : [];
  });
}
