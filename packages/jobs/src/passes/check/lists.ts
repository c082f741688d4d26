import type { V2dReference, V2dView } from "@difx/v2d";
import type { JudgedList } from "./file-list.js";
import { type Findings, shown } from "./findings.js";
import { listsOf, namedLists, pathOf } from "./recordings.js";

interface Use {
  readonly station: string | undefined;
  /** Whether vex2difx stops if it cannot read the list. For a lone datastream it only leaves the station out. */
  readonly vital: boolean;
}

function usesOf(v2d: V2dView, stations: readonly string[] | undefined): Map<string, Use> {
  const codes = stations ?? v2d.antennas.map(({ name }) => name);
  const antennas = new Set(codes.filter(v2d.usesAntenna).flatMap((code) => v2d.antennaFor(code) ?? []));
  const uses = new Map<string, Use>();
  for (const { name, streams, values } of antennas) {
    // Only the schedule can tell that the station is there at all.
    const vital = stations !== undefined && (streams.length > 1 || values.mark6filelist.length > 0);
    for (const stream of streams) {
      const lists = listsOf(stream);
      for (const list of lists) {
        const path = pathOf(list);
        // Of several lists in one section, vex2difx remembers only whether the last could be read.
        const stops = uses.get(path)?.vital || (vital && list === lists.at(-1));
        uses.set(path, { station: name === "DEFAULT" ? undefined : name, vital: stops });
      }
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
