import { readV2d, type V2dView } from "@difx/v2d";
import type { VexDocument, VexEdit } from "@difx/vex";
import { scheduleOf } from "../draft/schedule.js";
import type { ScanView } from "../draft/selection.js";
import type { ExperimentDraft } from "../draft/types.js";
import type { DraftView } from "../draft/view.js";

function editsOf(scan: ScanView, excise: boolean, v2d: V2dView): VexEdit[] {
  const { name } = scan;
  if (!scan.used && scan.commented) return [];
  // An unused scan stays for the rule to leave out, unless one of the template's rules would still take it.
  const goes =
    !scan.used &&
    (excise || v2d.setupFor(scan) !== undefined || scan.stations.every(({ dropped }) => dropped));
  if (goes) return [{ action: "drop-scan", scan: name, excise }];
  const stations = scan.stations.flatMap(({ code, dropped, commented }): VexEdit[] => {
    if (commented) return dropped ? [] : [{ action: "restore-station", scan: name, station: code }];
    return dropped ? [{ action: "drop-station", scan: name, station: code, excise }] : [];
  });
  return scan.commented ? [{ action: "restore-scan", scan: name }, ...stations] : stations;
}

/** The pass's copy of the schedule, for the .v2d that was generated with it. */
export function writeVex(draft: ExperimentDraft, view: DraftView, v2d: V2dView): VexDocument {
  const edits = view.scans.flatMap((scan) => editsOf(scan, draft.excise, v2d));
  // vex2difx would mix the two sets.
  if ((draft.v2dText === undefined ? v2d : readV2d(draft.v2dText)).eops.length > 0)
    edits.push({ action: "remove-eop" });
  return scheduleOf(draft.schedule).document.edit(edits);
}
