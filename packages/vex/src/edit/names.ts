import { DifxError } from "@difx/text";
import { groupBy } from "../collections.js";
import { hint, shown } from "../findings.js";
import { droppedStations } from "../syntax/dropped.js";
import type { Def, Statement } from "../syntax/tree.js";
import type { Catalog } from "../view/catalog.js";
import type { VexEdit } from "./types.js";

/** The code on a station line, in the case in which codes are compared. */
export function codeOf(station: Statement): string {
  return station.value.toUpperCase();
}

/** Throws if an edit names something that is in neither `$STATION` nor `scans`: a slip must not pass for done. */
export function refuseUnknownNames(
  file: string,
  edits: readonly VexEdit[],
  catalog: Catalog,
  scans: readonly Def[],
): void {
  const byName = groupBy(scans, (scan) => scan.name);
  const codesIn = (some: readonly Def[]): string[] =>
    some.flatMap((scan) =>
      [...scan.all("station"), ...droppedStations(scan).map(({ node }) => node)].map(codeOf),
    );
  const defined = new Set(catalog.names("STATION").map((name) => name.toUpperCase()));
  const present = new Map<string | undefined, Set<string>>();
  const isIn = (code: string, scan: string | undefined): boolean => {
    if (!present.has(scan))
      present.set(scan, new Set(codesIn(scan === undefined ? scans : (byName.get(scan) ?? []))));
    return present.get(scan)?.has(code) ?? false;
  };

  for (const edit of edits) {
    const scan = "scan" in edit ? edit.scan : undefined;
    if (scan !== undefined && !byName.has(scan)) {
      const advice = hint(scan, [...byName.keys()], "names must match exactly, and an excised scan is gone");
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
