import { getOrMake, groupBy } from "../collections.js";
import { hint, shown } from "../findings.js";
import { readRefs, type VexMode, type VexRef } from "../view/modes.js";
import type { Checking } from "./checking.js";

/** Blocks whose defs are meant to add up. */
const CUMULATIVE = new Set(["DAS", "EXTENSIONS", "PROCEDURES"]);
const MOST_NAMED = 30;

/** Refs that lead nowhere, and refs that compete for a station. vex2difx says nothing of either. */
export function checkRefs(checking: Checking): void {
  const { catalog, document, findings } = checking;
  for (const block of catalog.tree.blocks) {
    const linking = ["GLOBAL", "STATION", "MODE"].includes(block.name);
    for (const ref of [...readRefs(block.statements), ...block.defs.flatMap((def) => readRefs(def.peek()))]) {
      if (!linking) {
        const message = `vex2difx does not follow a ref into another file; copy def ${shown(ref.def)} in here`;
        findings.add("warning", "EXTERNAL_REF", ref.at, message);
      } else if (!catalog.find(ref.block, ref.def)) {
        findings.add("warning", "DANGLING_REF", ref.at, () => {
          const lack = catalog.block(ref.block) ? "it has no such def" : "the file has no such block";
          const advice = hint(ref.def, catalog.names(ref.block), "add the def or remove the ref");
          return `${spelt(ref)} leads nowhere, as ${lack}${advice}`;
        });
      }
    }
  }
  for (const mode of document.modes) {
    checkStationsNamed(mode, checking);
    for (const [block, refs] of groupBy(mode.refs, (ref) => ref.block)) {
      if (!CUMULATIVE.has(block)) checkOverlaps(mode, refs, checking);
    }
  }
}

function spelt(ref: VexRef): string {
  return `ref $${shown(ref.block)} = ${shown(ref.def)}`;
}

function listed(codes: readonly string[]): string {
  const more = codes.length > MOST_NAMED ? ` and ${codes.length - MOST_NAMED} more` : "";
  return codes.slice(0, MOST_NAMED).map(shown).join(", ") + more;
}

/** Unlike a scan's station lines, a ref must spell a code exactly as `$STATION` does. */
function checkStationsNamed(mode: VexMode, { catalog, setups, findings }: Checking): void {
  const reported = new Set<string>();
  for (const ref of mode.refs) {
    for (const code of ref.stations) {
      if (catalog.find("STATION", code) || reported.has(code)) continue;
      reported.add(code);
      const proper = setups.station(code)?.name;
      const advice = proper
        ? `letter case counts here, so write ${shown(proper)}`
        : "add its def or remove it here";
      const message = `mode ${shown(mode.name)} names ${shown(code)}, which is not in $STATION; ${advice}`;
      findings.add("warning", "UNDEFINED_STATION", ref.at, message);
    }
  }
}

/** One warning for each ref and each earlier one that it shares stations with. */
function checkOverlaps(mode: VexMode, refs: readonly VexRef[], { findings }: Checking): void {
  const firstFor = new Map<string, VexRef>();
  let firstForAll: VexRef | undefined;
  for (const ref of refs) {
    const clashes = new Map<VexRef, string[]>();
    // A ref for every station meets all that came before it; a second one need only meet the first.
    const codes = ref.stations.length > 0 ? new Set(ref.stations) : firstForAll ? [] : firstFor.keys();
    for (const code of codes) {
      const earlier = firstFor.get(code) ?? firstForAll;
      if (earlier) getOrMake(clashes, earlier, () => []).push(code);
      else firstFor.set(code, ref);
    }
    if (ref.stations.length === 0) {
      if (firstForAll) clashes.set(firstForAll, []);
      firstForAll ??= ref;
    }
    for (const [earlier, stations] of clashes) {
      findings.add("warning", "OVERLAPPING_REFS", ref.at, () => overlapMessage(mode, earlier, ref, stations));
    }
  }
}

function overlapMessage(mode: VexMode, first: VexRef, second: VexRef, stations: readonly string[]): string {
  const who = stations.length > 0 ? listed(stations) : "every station";
  const place = (ref: VexRef): string =>
    `${shown(ref.def)} on line ${ref.at.line}${ref.stations.length === 0 ? " (it names no station, so is for all)" : ""}`;
  const advice =
    first.block === "TRACKS"
      ? "vex2difx takes the first format and the tracks of both, so keep both only if they are halves of one setup"
      : "vex2difx merges them without a word, so give each station only one";
  return `mode ${shown(mode.name)} gives ${who} two $${shown(first.block)} defs, ${place(first)} and ${place(second)}; ${advice}`;
}
