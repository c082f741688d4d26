import type { Location } from "@difx/text";
import type { V2dView } from "@difx/v2d";
import { eopsOf } from "./calc.js";
import { hasClock, isLinear } from "./clocks.js";
import type { Pass } from "./pass.js";

const EOP_DAYS = 5;
/** Of the parameters that are set twice, vex2difx minds only a clock or a position. */
const ONCE_ONLY = /^(clock(?!Epoch)|deltaClock|axisOffset|[XYZxyz] )/;

const placed = (at: Location | undefined, message: string): string =>
  at ? `${at.file}:${at.line}: ${message}` : message;

function* ofSettings({ diagnostics, globals, setups, antennas }: V2dView): Iterable<string> {
  for (const each of diagnostics) {
    const repeated = each.code === "REPEATED_PARAMETER" && ONCE_ONLY.test(each.message);
    const brace = each.code === "STRAY_TOKEN" && /"[{}]"/.test(each.message);
    if (repeated || brace || each.code === "UNKNOWN_PARAMETER") yield placed(each, each.message);
  }
  const { nCore, nThread, sortAntennas, antennas: listed } = globals.values;
  if (!nCore !== !nThread) yield "set both nCore and nThread, or neither";
  if (!sortAntennas && listed.length === 0) yield "sortAntennas = false needs a list of antennas";
  const hasResolution = ({ places }: V2dView["setups"][number]): boolean =>
    [places.specRes, places.FFTSpecRes, places.nChan, places.nFFTChan].some(Boolean);
  if (setups.length === 0) yield "there is no SETUP, and so no spectral resolution";
  for (const setup of setups) {
    if (!hasResolution(setup)) yield placed(setup.at, `SETUP ${setup.name} has no spectral resolution`);
  }
  const fallback = antennas.find(({ name }) => name === "DEFAULT");
  if (fallback) yield placed(fallback.at, "vex2difx takes ANTENNA DEFAULT to set a position and a clock");
}

function* ofNames({ v2d, vex }: Pass): Iterable<string> {
  const namesOf = (defs: readonly { name: string }[]): Set<string> => new Set(defs.map(({ name }) => name));
  const known = { scan: namesOf(vex.scans), source: namesOf(vex.sources), mode: namesOf(vex.modes) };
  for (const { name, at } of v2d.sources) {
    if (!known.source.has(name)) yield placed(at, `source ${name} is not in the schedule`);
  }
  for (const { values, at } of v2d.rules) {
    for (const kind of ["scan", "source", "mode"] as const) {
      for (const name of values[kind]) {
        if (!known[kind].has(name)) yield placed(at, `${kind} ${name} is not in the schedule`);
      }
    }
  }
}

function* ofModel(pass: Pass): Iterable<string> {
  const { v2d, vex, stations } = pass;
  const scheduled = new Set(vex.summary().stations.map((code) => code.toUpperCase()));
  for (const station of stations.filter(({ code }) => scheduled.has(code))) {
    if (!hasClock(station)) yield `antenna ${station.vex.code}: no clock model was provided.`;
    else if (!isLinear(station)) yield `antenna ${station.vex.code} has clock terms beyond the rate`;
  }
  if (eopsOf(pass).length < EOP_DAYS) yield `Fewer than ${EOP_DAYS} EOPs specified`;
  if (v2d.eops.length > 0 && vex.eop.length > 0) yield "EOPs are in both the schedule and the .v2d file";
}

/** What vex2difx stops at unless it is given `-f`. */
export function strictWarnings(pass: Pass): string[] {
  return [...ofSettings(pass.v2d), ...ofNames(pass), ...ofModel(pass)];
}
