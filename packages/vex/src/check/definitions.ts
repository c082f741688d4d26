import { shown } from "../findings.js";
import type { Def } from "../syntax/tree.js";
import { firstIn } from "../view/catalog.js";
import { numberOf } from "../view/units.js";
import type { Checking } from "./checking.js";

const EOP_SERIES = ["ut1-utc", "x_wobble", "y_wobble"];
const EOP_SETTINGS = ["TAI-UTC", "eop_ref_epoch", "num_eop_points", "eop_interval"];

/** Repeated blocks and defs, and defs that lack what DiFX needs. */
export function checkDefinitions(checking: Checking): void {
  const { catalog, document, findings } = checking;
  checkRepeats(checking);
  for (const def of catalog.defs("SOURCE"))
    if (catalog.find("SOURCE", def.name) === def) checkSource(def, checking);
  for (const def of catalog.defs("EOP")) checkEop(def, checking);
  for (const def of catalog.defs("EXPER")) {
    if (def.first("exper_name")) continue;
    findings.add(
      "error",
      "MISSING_PARAMETER",
      def.at,
      `def ${shown(def.name)} has no exper_name, which crashes vex2difx; add one`,
    );
  }
  const mounts = catalog
    .defs("STATION")
    .map((def) => firstIn(catalog.linked(def.statements, "ANTENNA"), "axis_type"));
  for (const mount of new Map(mounts.map((each) => [each?.start, each])).values()) {
    if (mount?.fields.length !== 1) continue;
    findings.add(
      "error",
      "UNSUPPORTED",
      mount.at,
      'an axis_type with one axis crashes vex2difx; give two, as in "az : el"',
    );
  }
  for (const { code, at, site, antenna } of document.stations) {
    const lacks = [site?.position ? [] : "site_position", antenna?.axes.length ? [] : "axis_type"].flat();
    if (lacks.length === 0) continue;
    const message = `station ${shown(code)} has no ${lacks.join(" and no ")}; check its refs to $SITE and $ANTENNA`;
    findings.add("warning", "INCOMPLETE_STATION", at, message);
  }
}

function checkRepeats({ catalog, findings }: Checking): void {
  for (const block of catalog.tree.blocks) {
    const first = catalog.block(block.name);
    if (first && first !== block) {
      const message = `vex2difx reads only the first $${shown(block.name)}, on line ${first.at.line}; move these defs there`;
      findings.add("warning", "REPEATED_BLOCK", block.at, message);
      continue;
    }
    // Every def of $EOP is read whatever its name.
    for (const def of block.name === "EOP" ? [] : block.defs) {
      const original = catalog.find(block.name, def.name);
      if (!original || original === def) continue;
      const message = `${shown(def.name)} is already in $${shown(block.name)}, on line ${original.at.line}, and vex2difx finds only that one by name; rename or remove one`;
      findings.add("warning", "REPEATED_NAME", def.at, message);
    }
  }
}

function checkSource(def: Def, { findings }: Checking): void {
  const isStar = (def.first("source_type")?.value ?? "star") === "star";
  const lacks = isStar ? ["ra", "dec"].filter((keyword) => !def.first(keyword)) : [];
  if (lacks.length > 0) {
    const message = `source ${shown(def.name)} has no ${lacks.join(" and no ")}; add its position, or remove it if no scan uses it`;
    findings.add("error", "MISSING_PARAMETER", def.at, message);
  }
  const frame = def.first("ref_coord_frame");
  if (frame && frame.value !== "J2000") {
    const message = `vex2difx takes only J2000 positions, not ${shown(frame.value)}; convert source ${shown(def.name)}`;
    findings.add("error", "UNSUPPORTED", frame.at, message);
  }
}

function checkEop(def: Def, { findings }: Checking): void {
  const count = Math.trunc(numberOf(def.first("num_eop_points")?.fields[0]) ?? 0);
  const lacks = [...EOP_SETTINGS, ...(count > 0 ? EOP_SERIES : [])].filter((keyword) => !def.first(keyword));
  if (lacks.length > 0) {
    const message = `def ${shown(def.name)} has no ${lacks.join(", ")}, which crashes vex2difx; complete it or remove it`;
    findings.add("error", "MISSING_PARAMETER", def.at, message);
  }
  for (const statement of EOP_SERIES.flatMap((keyword) => def.first(keyword) ?? [])) {
    const values = statement.fields.filter((field) => field.value !== "");
    if (values.length !== count && def.first("num_eop_points")) {
      const message = `${statement.keyword} has ${values.length} value(s) but num_eop_points is ${count}; make them agree`;
      findings.add(values.length < count ? "error" : "warning", "EOP_COUNT", statement.at, message);
    } else if (values.some((field) => field.unit === undefined && numberOf(field) !== undefined)) {
      const message = `a value of ${statement.keyword} has no unit, which crashes vex2difx; give the unit after each`;
      findings.add("error", "BAD_UNIT", statement.at, message);
    }
  }
}
