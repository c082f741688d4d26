import type { Diagnostic, Location } from "@difx/text";
import type { V2dView } from "@difx/v2d";
import type { VexDocument } from "@difx/vex";
import type { PassDiagnostic } from "./findings.js";

type Claim = readonly [at: Location | undefined, station: string];

function* claimsOfV2d({ antennas, datastreams }: V2dView): Generator<Claim> {
  const byName = new Map(datastreams.map((section) => [section.name, section]));
  for (const antenna of antennas.filter(({ name }) => name !== "DEFAULT")) {
    for (const section of [
      antenna,
      ...antenna.values.datastreams.flatMap((name) => byName.get(name) ?? []),
    ]) {
      const places: (Location | undefined)[] = Object.values(section.places).flat();
      for (const at of [section.at, ...places]) yield [at, antenna.name];
    }
  }
}

function* claimsOfVex(vex: VexDocument): Generator<Claim> {
  for (const scan of vex.scans) for (const { at, code } of scan.stations) yield [at, code];
  for (const { at, stations } of vex.modes.flatMap(({ refs }) => refs)) {
    for (const station of stations) yield [at, station];
  }
  for (const def of vex.blocks.find(({ name }) => name === "STATION")?.defs ?? []) {
    for (const { at } of [def, ...def.statements]) yield [at, def.name];
  }
}

/** Adds the station to each finding whose line is about that station alone. */
export function withStations(
  diagnostics: readonly Diagnostic[],
  v2d: V2dView,
  vex: VexDocument | undefined,
): PassDiagnostic[] {
  const key = ({ file, line }: Location): string => `${line} ${file}`;
  const owners = new Map(diagnostics.map((each) => [key(each), new Set<string>()]));
  for (const claims of diagnostics.length > 0 ? [claimsOfV2d(v2d), vex ? claimsOfVex(vex) : []] : []) {
    for (const [at, station] of claims) if (at) owners.get(key(at))?.add(station.toUpperCase());
  }
  return diagnostics.map((each) => {
    const [station, another] = owners.get(key(each)) ?? [];
    return station && !another ? { ...each, station } : each;
  });
}
