import type { Location } from "@difx/text";
import type { V2dView } from "@difx/v2d";
import type { VexDocument } from "@difx/vex";
import { basename } from "pathe";
import { type Findings, hint, shown } from "./findings.js";

/** Reports each station, scan, source and mode that the .v2d names and the schedule lacks. */
export function checkNames(v2d: V2dView, vex: VexDocument, findings: Findings): void {
  const known = {
    station: new Set(vex.stations.map(({ code }) => code.toUpperCase())),
    scan: new Set(vex.scans.map(({ name }) => name)),
    source: new Set(vex.sources.flatMap(({ name, sourceNames }) => [name, ...sourceNames])),
    mode: new Set(vex.modes.map(({ name }) => name)),
  };
  const check = (kind: keyof typeof known, name: string, at: Location | undefined, holder: string): void => {
    if (known[kind].has(name) || name === "*" || !at) return;
    const message = (): string =>
      `${holder} names the ${kind} ${shown(name)}, which ${basename(vex.file)} lacks` +
      hint(name, known[kind], "correct or remove it");
    findings.warn(`UNKNOWN_${kind.toUpperCase()}`, at, message, kind === "station" ? name : undefined);
  };

  const { values, places } = v2d.globals;
  for (const [index, name] of values.antennas.entries())
    check("station", name, places.antennas[index], "antennas");
  for (const { name, at } of v2d.antennas) if (name !== "DEFAULT") check("station", name, at, "ANTENNA");

  // A baseline is matched by the names that the stations have in the output.
  const renamed = new Set(v2d.antennas.flatMap((antenna) => antenna.values.name?.toUpperCase() ?? []));
  for (const [index, baseline] of values.baselines.entries()) {
    for (const name of new Set(baseline.split("-", 2))) {
      if (!renamed.has(name)) check("station", name, places.baselines[index], "baselines");
    }
  }
  for (const { name, at } of v2d.sources) check("source", name, at, "SOURCE");
  for (const rule of v2d.rules) {
    for (const kind of ["scan", "source", "mode"] as const) {
      for (const [index, name] of rule.values[kind].entries()) {
        check(kind, name, rule.places[kind][index], `RULE ${shown(rule.name)}`);
      }
    }
  }
}
