import { SECONDS_PER_DAY } from "@difx/time";
import { getOrMake } from "../collections.js";
import { shown } from "../findings.js";
import { Rows } from "../rows.js";
import type { Def, Statement } from "../syntax/tree.js";
import type { Checking, ScanCheck } from "./checking.js";

/** An MJD is good to about a microsecond, so times closer than this are the same. */
const SLACK_DAYS = 0.001 / SECONDS_PER_DAY;

/** A station's turn in a scan: its times, the scan's place in the schedule, and the station's place in the scan. */
const [START_MJD, STOP_MJD, SCAN, STATION] = [0, 1, 2, 3];

/** Each station's own times count: one that leaves a long scan early is free to join another. */
export function overlapCheck(checking: Checking): ScanCheck {
  const byStation = new Map<string, Rows>();
  let scans = 0;
  return {
    see({ stations }): void {
      stations.forEach(({ code, recording, startMjd, stopMjd }, index) => {
        if (!recording || !(stopMjd > startMjd)) return;
        const turns = getOrMake(byStation, code.toUpperCase(), () => new Rows(4, Float64Array));
        turns.add(startMjd, stopMjd, scans, index);
      });
      scans++;
    },
    report(): void {
      for (const turns of byStation.values()) checkTurns(turns, checking);
    },
  };
}

function checkTurns(turns: Rows, { catalog, findings }: Checking): void {
  const scanOf = (turn: number): Def => catalog.defs("SCHED")[turns.at(turn, SCAN)] as Def;
  const lineOf = (turn: number): Statement =>
    scanOf(turn).all("station")[turns.at(turn, STATION)] as Statement;
  const report = (turn: number, busy: number): void => {
    const line = lineOf(turn);
    findings.add("warning", "OVERLAPPING_SCANS", line.at, () => {
      const other = `scan ${shown(scanOf(busy).name)} (line ${lineOf(busy).at.line})`;
      return `${shown(line.value)} joins scan ${shown(scanOf(turn).name)} while still in ${other}; shorten one, or set allowOverlap in the .v2d`;
    });
  };
  let busy = -1;
  let busyUntil = Number.NEGATIVE_INFINITY;
  for (const turn of turns.orderBy(START_MJD)) {
    const early = turns.at(turn, START_MJD) < busyUntil - SLACK_DAYS;
    if (early && turns.at(busy, SCAN) !== turns.at(turn, SCAN)) report(turn, busy);
    if (turns.at(turn, STOP_MJD) > busyUntil) [busy, busyUntil] = [turn, turns.at(turn, STOP_MJD)];
  }
}
