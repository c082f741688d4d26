import { choose, placeMark, replaceGap, type ScanStationView } from "@difx/jobs/core";
import { SECONDS_PER_DAY } from "@difx/time";
import { formatMjd } from "../describe.js";
import { act } from "../session.js";
import type { Bar, Lane, Mark } from "./geometry.js";

export type Tool = "toggle" | "stop" | "go";

const WHY: Readonly<Record<NonNullable<ScanStationView["dropped"]>, string>> = {
  flagged: "dropped, since its line ends in -1",
  commented: "dropped, since its line is a comment",
  station: "dropped, since the station is not used",
  choice: "dropped",
};

export function describeBar({ scan, station, startMjd, stopMjd }: Bar): string {
  const unused = scan.selected
    ? "unused, with fewer than two stations"
    : "unused, since the scan is not selected";
  const state = station?.dropped ? WHY[station.dropped] : scan.used ? "used" : unused;
  const seconds = Math.round((stopMjd - startMjd) * SECONDS_PER_DAY);
  const codes = scan.stations.flatMap(({ code, dropped }) => (dropped ? [] : code)).join(" ");
  const subject = station ? `${station.code} in ${scan.name}` : scan.name;
  return `${subject}: ${state}. ${scan.source}, ${formatMjd(startMjd)}, ${seconds} s, mode ${scan.mode}. Stations: ${codes || "none"}.`;
}

export function toggleBar({ scan, station }: Bar): void {
  const use = !scan.selected || station?.dropped !== undefined;
  act((draft) => choose(draft, { use, scans: [scan.name], stations: station && [station.code] }));
}

const toSecond = (mjd: number): number => Math.round(mjd * SECONDS_PER_DAY) / SECONDS_PER_DAY;

export function markLane({ code }: Lane, kind: "stop" | "go", mjd: number): void {
  if (code !== undefined) act((draft) => placeMark(draft, code, kind, toSecond(mjd)));
}

export function moveMark({ gap, end }: Mark, mjd: number): void {
  act((draft) => replaceGap(draft, gap, { ...gap, [end]: toSecond(mjd) }));
}
