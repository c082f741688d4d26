import type { Location } from "@difx/text";
import type { Def } from "../syntax/tree.js";
import { decRadians, raRadians } from "./units.js";

/** A def of `$SOURCE`. */
export interface VexSource {
  /** The def's name, which is the one that scans use. */
  readonly name: string;
  readonly at: Location;
  /** Its `source_name` lines. */
  readonly sourceNames: readonly string[];
  /** `star` unless the file says otherwise. */
  readonly type: string;
  readonly raRadians: number | undefined;
  readonly decRadians: number | undefined;
  /** Such as `J2000`. */
  readonly frame: string | undefined;
}

export function readSourceDef(def: Def): VexSource {
  return {
    name: def.name,
    at: def.at,
    sourceNames: def.all("source_name").map((statement) => statement.value),
    type: def.first("source_type")?.value ?? "star",
    raRadians: raRadians(def.first("ra")?.value),
    decRadians: decRadians(def.first("dec")?.value),
    frame: def.first("ref_coord_frame")?.value,
  };
}
