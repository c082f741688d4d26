import { formatVexTime, SECONDS_PER_DAY } from "@difx/time";
import { V2dDocument, type V2dView } from "@difx/v2d";
import type { SeriesPlace } from "../series.js";
import { codeOf, type Scope } from "./scope.js";

/** Limits that no job reaches, in seconds and in MB. */
const NO_LIMITS = { maxGap: 100_000_000, maxLength: 100_000_000, maxSize: 1_000_000_000 };
const SCANS_PER_LINE = 10;

/** vex2difx reads a fraction of a second only in an MJD. */
function formatTime(mjd: number): string {
  const seconds = mjd * SECONDS_PER_DAY;
  return Math.abs(seconds - Math.round(seconds)) < 0.001 ? formatVexTime(mjd) : mjd.toFixed(9);
}

/**
 * vex2difx deals `machines` out in order: the manager, each datastream without a machine of its own, and then the
 * processors. Unless the hosts of the stations that have gone go too, every later one gets its neighbour's.
 */
function machinesLeft(v2d: V2dView, gone: readonly string[], stations: readonly string[]): string[] {
  const { machines, antennas, sortAntennas } = v2d.globals.values;
  const inOrder = [...gone, ...stations].sort((a, b) => {
    const [first, second] = [codeOf(v2d, a), codeOf(v2d, b)];
    const listed = sortAntennas ? 0 : antennas.indexOf(first) - antennas.indexOf(second);
    return listed || (first < second ? -1 : 1);
  });
  const readers = inOrder.flatMap((station) => {
    const streams = v2d.antennaFor(station)?.streams.filter(({ machine }) => machine === undefined);
    return streams?.map(() => station) ?? station;
  });
  return machines.filter((_, rank) => !gone.includes(readers[rank - 1] ?? ""));
}

/** The first rule that matches decides, so one that comes before the pass's own keeps other scans out. */
function withoutScans(document: V2dDocument, v2d: V2dView, scans: readonly string[]): string {
  if (v2d.rules.length === 0) {
    // With no rule, every scan gets the first setup. With one, only a setup called `default` would be used.
    document.setSectionParam("RULE", "default", "setup", v2d.setups[0]?.name ?? "default");
  }
  const taken = new Set(document.getSectionsOfType("RULE"));
  let name = "otherscans";
  for (let number = 2; taken.has(name); number++) name = `otherscans${number}`;
  const rule = new V2dDocument();
  for (let start = 0; start < scans.length; start += SCANS_PER_LINE) {
    rule.addSectionParam("RULE", name, "scan", scans.slice(start, start + SCANS_PER_LINE));
  }
  rule.setSectionParam("RULE", name, "setup", "SKIP");
  const text = document.output();
  const isRule = ({ kind, text: type }: { kind: string; text: string }): boolean =>
    kind === "sectionType" && type === "RULE";
  const at = document.tokens().find(isRule)?.start ?? text.length;
  return `${text.slice(0, at)}${rule.output().trim()}\n\n${text.slice(at)}`;
}

/** The pass's .v2d, narrowed so that vex2difx makes exactly one job of it. `gone` are the stations that it once had. */
export function deriveV2d(
  text: Uint8Array,
  v2d: V2dView,
  { series, number }: SeriesPlace,
  scope: Scope,
  gone: readonly string[],
): string {
  const document = new V2dDocument(text);
  const { values } = v2d.globals;
  document.setGlobalAll("antennas", [scope.stations.map((station) => codeOf(v2d, station))]);
  // Any other series has its name from the pass's file, and cannot be stated.
  if (/^[a-z\d]+$/i.test(series)) document.setGlobal("jobSeries", series);
  document.setGlobal("startSeries", number);
  document.setGlobal("mjdStart", formatTime(scope.startMjd));
  document.setGlobal("mjdStop", formatTime(scope.stopMjd));
  if (scope.minSubarray !== values.minSubarray) document.setGlobal("minSubarray", scope.minSubarray);
  if (scope.scans.length > 1) {
    // A scan that is lost leaves a gap, and the job must not be cut there or anywhere else.
    for (const [key, limit] of Object.entries(NO_LIMITS)) document.setGlobal(key, limit);
    if (values.singleScan) document.setGlobal("singleScan", false);
  }
  document.deleteGlobal("break");
  if (values.machines.length > 0) {
    document.setGlobalAll("machines", [machinesLeft(v2d, gone, scope.stations)]);
  }
  return scope.otherScans.length > 0 ? withoutScans(document, v2d, scope.otherScans) : document.output();
}
