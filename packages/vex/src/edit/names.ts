import { DifxError } from "@difx/text";
import { getOrMake, groupBy } from "../collections.js";
import { hint, shown } from "../findings.js";
import { droppedStations } from "../syntax/dropped.js";
import type { Def, Statement } from "../syntax/tree.js";
import type { Catalog } from "../view/catalog.js";
import type { VexEdit } from "./types.js";

/** The code on a station line, in the case in which codes are compared. */
export function codeOf(station: Statement): string {
  return station.value.toUpperCase();
}

function codesIn(scans: readonly Def[]): Set<string> {
  const codes = new Set<string>();
  for (const scan of scans) {
    for (const line of scan.all("station")) codes.add(codeOf(line));
    for (const { node } of droppedStations(scan)) codes.add(codeOf(node));
  }
  return codes;
}

/** Throws if an edit names something that is not in the schedule, live or `dropped`: a slip must not pass for done. */
export function refuseUnknownNames(
  file: string,
  edits: readonly VexEdit[],
  catalog: Catalog,
  dropped: readonly Def[],
): void {
  const scans = (): Def[] => [...catalog.defs("SCHED"), ...dropped];
  const droppedNames = new Set(dropped.map((scan) => scan.name));
  const defined = new Set(catalog.names("STATION").map((name) => name.toUpperCase()));
  let byName: Map<string, Def[]> | undefined;
  const present = new Map<string | undefined, Set<string>>();
  const isIn = (code: string, scan: string | undefined): boolean => {
    byName ??= groupBy(scans(), (each) => each.name);
    const named = scan === undefined ? undefined : byName.get(scan);
    return getOrMake(present, scan, () => codesIn(named ?? scans())).has(code);
  };

  for (const edit of edits) {
    const scan = "scan" in edit ? edit.scan : undefined;
    if (scan !== undefined && !catalog.find("SCHED", scan) && !droppedNames.has(scan)) {
      const advice = hint(
        scan,
        [...new Set(scans().map(({ name }) => name))],
        "names must match exactly, and an excised scan is gone",
      );
      throw new DifxError("UNKNOWN_SCAN", `${file} has no scan ${shown(scan)}${advice}`);
    }
    if (!("station" in edit)) continue;
    const code = edit.station.toUpperCase();
    if (!defined.has(code) && !isIn(code, undefined)) {
      const known = shown(catalog.names("STATION").join(" "));
      throw new DifxError(
        "UNKNOWN_STATION",
        `${file} has no station ${shown(edit.station)}; it has ${known}`,
      );
    }
    if (edit.action === "restore-station" && scan !== undefined && !isIn(code, scan)) {
      throw new DifxError(
        "NOT_IN_SCAN",
        `${file}: scan ${shown(scan)} has no line for ${shown(edit.station)} to restore`,
      );
    }
  }
}
