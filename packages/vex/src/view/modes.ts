import type { Location } from "@difx/text";
import type { Def, Statement } from "../syntax/tree.js";

/** `ref $BLOCK = def : station : …;` */
export interface VexRef {
  readonly at: Location;
  /** Without its `$`. */
  readonly block: string;
  readonly def: string;
  /** Empty when the ref is for every station. */
  readonly stations: readonly string[];
}

/** A def of `$MODE`. `VexDocument.setup` resolves it for one station. */
export interface VexMode {
  readonly name: string;
  readonly at: Location;
  readonly refs: readonly VexRef[];
}

export function readRefs(statements: readonly Statement[]): VexRef[] {
  return statements.flatMap((statement) => {
    if (statement.target === undefined) return [];
    const [def = "", ...stations] = statement.fields.map((field) => field.value);
    return { at: statement.at, block: statement.target, def, stations };
  });
}

export function readMode(def: Def): VexMode {
  return { name: def.name, at: def.at, refs: readRefs(def.statements) };
}
