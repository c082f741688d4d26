import { detectLineEnding, type Source } from "@difx/text";
import { groupBy } from "../collections.js";
import { type Dropped, droppedStations } from "../syntax/dropped.js";
import { type Parsed, parseSchedule } from "../syntax/schedule.js";
import type { Def, Node, Statement } from "../syntax/tree.js";
import { Catalog } from "../view/catalog.js";
import { isFlagged } from "../view/scans.js";
import { codeOf, refuseUnknownNames } from "./names.js";
import { Splices } from "./splices.js";
import type { VexEdit } from "./types.js";
import { type Fate, Wishes } from "./wishes.js";

/**
 * Makes a list of edits in at most three passes over the text: commented scans that are concerned come back,
 * station lines change, and scans go. Each pass works on the fresh tree of the one before.
 */
export function applyEdits(
  source: Source,
  parsed: Parsed,
  edits: readonly VexEdit[],
): { source: Source; parsed: Parsed } {
  const wishes = new Wishes(edits);
  const lineEnding = detectLineEnding(source.text);
  let result = { source, parsed };
  const pass = (plan: (catalog: Catalog, splices: Splices) => void): void => {
    const splices = new Splices(result.parsed.context, lineEnding);
    plan(new Catalog(result.parsed), splices);
    const text = splices.apply();
    if (text !== undefined)
      result = { source: { ...source, text }, parsed: parseSchedule({ ...source, text }) };
  };

  /** Scans that came back only to have their stations edited. */
  const visiting = new Set<string>();
  pass((catalog, splices) => {
    const dropped = catalog.droppedScans().filter(({ node }) => !catalog.find("SCHED", node.name));
    refuseUnknownNames(
      source.file,
      edits,
      catalog,
      dropped.map(({ node }) => node),
    );
    for (const scan of dropped) {
      const { name } = scan.node;
      const restored = wishes.restoresScan(name);
      if (!restored && !changesStations(scan.node, wishes)) continue;
      if (!restored) visiting.add(name);
      splices.restore(scan);
    }
  });
  pass((catalog, splices) => {
    for (const scan of catalog.defs("SCHED")) editStations(scan, wishes, splices);
    if (wishes.removeEop) removeEop(catalog, splices);
  });
  if (!wishes.concernsScans && visiting.size === 0) return result;
  pass((catalog, splices) => {
    const fateOf = (scan: Def): Fate | undefined =>
      wishes.forScan(scan.name, () => new Set(scan.all("station").map(codeOf)).size < 2) ??
      (visiting.has(scan.name) ? "comment" : undefined);
    settle(catalog.defs("SCHED"), catalog.droppedScans(), (scan) => scan.name, fateOf, splices);
  });
  return result;
}

function stationFate(scan: Def, { fields }: Statement, wishes: Wishes): Fate | undefined {
  return wishes.forStation(scan.name, fields[0]?.value.toUpperCase() ?? "", isFlagged(fields));
}

function editStations(scan: Def, wishes: Wishes, splices: Splices): void {
  if (!wishes.concernsStationsOf(scan.name)) return;
  settle(
    scan.all("station"),
    droppedStations(scan),
    codeOf,
    (line) => stationFate(scan, line, wishes),
    splices,
  );
}

function changesStations(scan: Def, wishes: Wishes): boolean {
  const trial = new Splices(scan.context, "\n");
  editStations(scan, wishes, trial);
  return trial.apply() !== undefined;
}

/**
 * Brings live and commented lines to their fates. A comment that has a live namesake is an earlier version of it:
 * it is never restored, and is buried if the live one is commented out, so that only the right one can come back.
 */
function settle<T extends Node>(
  live: readonly T[],
  dropped: readonly Dropped<T>[],
  nameOf: (node: T) => string,
  fateOf: (node: T) => Fate | undefined,
  splices: Splices,
): void {
  const namesakes = dropped.length > 0 ? groupBy(live, nameOf) : undefined;
  const going = new Set<string>();
  for (const node of live) {
    const fate = fateOf(node);
    if (fate === "comment") splices.commentOut(node);
    else if (fate === "excise") splices.excise(node);
    else continue;
    if (namesakes) going.add(nameOf(node));
  }
  for (const each of dropped) {
    const name = nameOf(each.node);
    const fate = namesakes?.has(name) ? undefined : fateOf(each.node);
    if (going.has(name)) splices.bury(each);
    else if (fate === "keep") splices.restore(each);
    else if (fate === "excise") splices.exciseDropped(each);
  }
}

function removeEop(catalog: Catalog, splices: Splices): void {
  for (const block of catalog.tree.blocks) {
    if (block.name === "EOP") splices.excise(block);
    else {
      const statements = [...block.statements, ...block.defs.flatMap((def) => def.all("ref"))];
      for (const statement of statements) if (statement.target === "EOP") splices.excise(statement);
    }
  }
}
