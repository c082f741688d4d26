import type { V2dReference, V2dView } from "@difx/v2d";
import type { JudgedList } from "./file-list.js";
import { type Findings, shown } from "./findings.js";
import { listsOf, namedLists, pathOf } from "./recordings.js";

interface Use {
  readonly station: string | undefined;
  /** Whether vex2difx stops if it cannot read the list, as it does only for an ANTENNA's own `mark6filelist`. */
  readonly vital: boolean;
}

function usesOf(v2d: V2dView, stations: readonly string[] | undefined): Map<string, Use> {
  const codes = stations ?? v2d.antennas.map(({ name }) => name);
  const antennas = new Set(codes.filter(v2d.usesAntenna).flatMap((code) => v2d.antennaFor(code) ?? []));
  const uses = new Map<string, Use>();
  for (const { name, streams, values } of antennas) {
    // Only the schedule can tell that the station is there at all.
    const stopsAt = stations && streams.length === 1 ? values.mark6filelist.at(-1) : undefined;
    for (const list of streams.flatMap(listsOf)) {
      const vital = uses.get(pathOf(list))?.vital || list.value === stopsAt;
      uses.set(pathOf(list), { station: name === "DEFAULT" ? undefined : name, vital });
    }
  }
  return uses;
}

function reportUnread(list: V2dReference, fault: string, { station, vital }: Use, findings: Findings): void {
  const effect = vital ? "vex2difx stops" : `vex2difx finds no data${station ? ` for ${station}` : ""} in it`;
  const message = `the file list ${shown(pathOf(list))} ${fault}, so ${effect}`;
  findings.add(vital ? "error" : "warning", "BAD_FILE_LIST", list.at, message, station);
}

/** Reports the file lists that are absent or damaged. `stations` are the schedule's, if it could be read. */
export function checkLists(
  v2d: V2dView,
  stations: readonly string[] | undefined,
  lists: ReadonlyMap<string, JudgedList>,
  faults: ReadonlyMap<string, string>,
  findings: Findings,
): void {
  const uses = usesOf(v2d, stations);
  for (const [path, reference] of new Map(namedLists(v2d).map((list) => [pathOf(list), list]))) {
    const [list, use] = [lists.get(path), uses.get(path)];
    if (!use && list?.verdict !== "fatal") continue;
    const stops = list?.verdict === "fatal" || use?.vital;
    for (const { severity, code, message, ...at } of list?.diagnostics ?? []) {
      findings.add(severity === "error" && !stops ? "warning" : severity, code, at, message, use?.station);
    }
    if (use && !list) reportUnread(reference, faults.get(path) ?? "does not exist", use, findings);
    else if (use && list?.verdict === "rejected") reportUnread(reference, "is damaged", use, findings);
  }
}
