import type { Coverage, ScanCoverage, StationCoverage } from "@difx/jobs";
import { formatIsoTime } from "@difx/time";
import { count, say, sayTable } from "../output.js";

/** A longer table shows only the scans that lack data. */
const MOST_ROWS = 40;

const WORDS = { present: "ok", missing: "NONE", unchecked: "?", "not-recorded": "off" } as const;

const LEGEND: readonly (readonly [RegExp, string])[] = [
  [/ \(/, "(a-b s) is a station's own time in the scan"],
  [/^PART/, "PART gives the seconds found"],
  [/^\?/, "? cannot be checked before the run"],
  [/^off/, "off is marked as not recorded"],
  [/^\.$/, ". is not in the scan"],
];

function describeCell(cell: StationCoverage | undefined, scan: ScanCoverage): string {
  if (!cell) return ".";
  const { state, offsetSeconds, durationSeconds, dataSeconds } = cell;
  const word = state === "partial" ? `PART ${dataSeconds}` : WORDS[state];
  const isWhole = Math.abs(scan.durationSeconds - durationSeconds) < 0.01;
  return isWhole
    ? word
    : `${word} (${offsetSeconds}-${Number((offsetSeconds + durationSeconds).toFixed(2))} s)`;
}

const lacksData = ({ stations }: ScanCoverage): boolean =>
  stations.some(({ state }) => state === "missing" || state === "partial");

/** Prints which data exist, with a row for each scan and a column for each station. */
export function printCoverage(file: string, { stations, scans }: Coverage, allScans: boolean): void {
  const lacking = scans.filter(lacksData);
  const shown = allScans || scans.length <= MOST_ROWS ? scans : lacking.slice(0, MOST_ROWS);
  const verdict = lacking.length > 0 ? `data are lacking in ${lacking.length}` : "none is known to lack data";
  const hidden = shown.length < scans.length ? "; --all-scans shows them all" : "";
  say(`${file}: ${count(scans.length, "scan")} of ${count(stations.length, "station")}; ${verdict}${hidden}`);
  if (shown.length === 0) return;
  const cells = shown.map((scan) => {
    const byStation = new Map(scan.stations.map((cell) => [cell.station, cell]));
    return stations.map((station) => describeCell(byStation.get(station), scan));
  });
  sayTable([
    ["scan", "start (UTC)", "length", ...stations],
    ...shown.map(({ name, startMjd, durationSeconds }, row) => [
      name,
      formatIsoTime(startMjd),
      `${durationSeconds} s`,
      ...(cells[row] ?? []),
    ]),
  ]);
  const used = [...new Set(cells.flat())];
  const legend = LEGEND.filter(([pattern]) => used.some((cell) => pattern.test(cell)));
  if (legend.length > 0) say(legend.map(([, meaning]) => meaning).join("; "));
}
