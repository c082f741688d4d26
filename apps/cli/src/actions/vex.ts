import { DifxError, formatDiagnostic, ParseError, suggest } from "@difx/text";
import { formatDuration, formatIsoTime, SECONDS_PER_DAY } from "@difx/time";
import { VexDocument, type VexScan, type VexScanStation } from "@difx/vex";
import { count, markFailed, printJson, say, sayTable, tell } from "../output.js";
import type { GlobalOptions } from "../session.js";
import { readText } from "./read-text.js";

const NAMES_SHOWN = 12;

/** What can be read around a syntax error is still shown, but the command fails. */
async function openVex(file: string, options: GlobalOptions): Promise<VexDocument> {
  const vex = VexDocument.parse(await readText(file, options), { file });
  const [first] = vex.syntaxErrors;
  if (first?.code === "NOT_VEX") throw new ParseError(first.code, first, first.message);
  for (const error of vex.syntaxErrors) tell(formatDiagnostic(error));
  if (first) markFailed();
  return vex;
}

const timeOf = (mjd: number): string => (Number.isFinite(mjd) ? formatIsoTime(mjd) : "unknown");

function some(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const more = distinct.length > NAMES_SHOWN ? ` and ${distinct.length - NAMES_SHOWN} more` : "";
  return distinct.slice(0, NAMES_SHOWN).join(" ") + more;
}

function stationRows({ scans, stations }: VexDocument): string[][] {
  const totals = new Map<string, { scans: number; seconds: number }>();
  for (const { code, durationSeconds } of scans.flatMap((scan) => scan.stations)) {
    const total = totals.get(code.toUpperCase()) ?? { scans: 0, seconds: 0 };
    totals.set(code.toUpperCase(), {
      scans: total.scans + 1,
      seconds: total.seconds + (durationSeconds || 0),
    });
  }
  return stations.map(({ code, site, clocks }) => {
    const total = totals.get(code.toUpperCase()) ?? { scans: 0, seconds: 0 };
    const time = formatDuration(Math.max(0, total.seconds));
    return [
      code,
      site?.siteName ?? site?.name ?? "",
      String(total.scans),
      time,
      clocks.length > 0 ? "yes" : "no",
    ];
  });
}

export async function showVex(file: string, options: GlobalOptions): Promise<void> {
  const vex = await openVex(file, options);
  const summary = vex.summary();
  if (options.json) return printJson(summary);

  const { scans, experiment, eop } = vex;
  const timed = scans.filter(({ startMjd }) => Number.isFinite(startMjd));
  const start = timed.reduce((first, { startMjd }) => Math.min(first, startMjd), Number.POSITIVE_INFINITY);
  const stop = timed.reduce((last, { stopMjd }) => Math.max(last, stopMjd), Number.NEGATIVE_INFINITY);
  const span =
    timed.length > 0 &&
    `${timeOf(start)} to ${timeOf(stop)} UTC (${formatDuration((stop - start) * SECONDS_PER_DAY)})`;
  const days = eop.map(({ mjd }) => mjd).sort((a, b) => a - b);
  sayTable([
    ["experiment", [experiment?.name ?? "unnamed", experiment?.description].filter(Boolean).join(": ")],
    ["VEX version", vex.version ?? "not stated"],
    ["time", span || "unknown"],
    ["scans", scans.length > 0 ? `${scans.length}, ${summary.firstScan} to ${summary.lastScan}` : "none"],
    ["sources", `${summary.sources} defined; observed: ${some(scans.map(({ source }) => source))}`],
    ["modes", some(vex.modes.map(({ name }) => name))],
    ["EOP", days.length > 0 ? `${count(days.length, "point")}, MJD ${days[0]} to ${days.at(-1)}` : "none"],
  ]);
  say();
  sayTable([["station", "site", "scans", "time", "clock"], ...stationRows(vex)]);
}

function describeStation(station: VexScanStation, scan: VexScan): string {
  const { code, offsetSeconds, durationSeconds, flagged } = station;
  const isWhole = offsetSeconds === 0 && durationSeconds === scan.durationSeconds;
  const notes = [!isWhole && `${offsetSeconds}-${offsetSeconds + durationSeconds}s`, flagged && "off"].filter(
    Boolean,
  );
  return notes.length > 0 ? `${code}(${notes.join(",")})` : code;
}

/** A test for names in any letter case. One that the schedule lacks is a mistake, not an empty list. */
function filterOf(
  file: string,
  noun: string,
  asked: readonly string[] | undefined,
  known: readonly string[],
): (name: string) => boolean {
  if (!asked) return () => true;
  const present = new Set(known.map((name) => name.toUpperCase()));
  const unknown = asked.find((name) => !present.has(name.toUpperCase()));
  if (unknown !== undefined) {
    const near = suggest(unknown, known);
    throw new DifxError(
      "UNKNOWN_NAME",
      `${file}: it has no ${noun} ${unknown}${near ? `; did you mean ${near}?` : ""}`,
    );
  }
  const wanted = new Set(asked.map((name) => name.toUpperCase()));
  return (name) => wanted.has(name.toUpperCase());
}

export async function listScans(
  file: string,
  flags: GlobalOptions & { readonly station?: readonly string[]; readonly source?: readonly string[] },
): Promise<void> {
  const vex = await openVex(file, flags);
  const codes = [...vex.stations.map(({ code }) => code), ...vex.summary().stations];
  const sources = [...vex.sources.map(({ name }) => name), ...vex.scans.map(({ source }) => source)];
  const [isStation, isSource] = [
    filterOf(file, "station", flags.station, codes),
    filterOf(file, "source", flags.source, sources),
  ];
  const scans = vex.scans.filter(
    ({ source, stations }) =>
      isSource(source) && (!flags.station || stations.some(({ code }) => isStation(code))),
  );
  if (flags.json) {
    const toJson = ({ name, startMjd, durationSeconds, source, mode, stations, at }: VexScan): object => ({
      name,
      line: at.line,
      start: Number.isFinite(startMjd) ? formatIsoTime(startMjd) : null,
      startMjd,
      durationSeconds,
      source,
      mode,
      stations: stations.map(({ code, offsetSeconds, durationSeconds, flagged }) => ({
        code,
        offsetSeconds,
        durationSeconds,
        flagged,
      })),
    });
    return printJson({ scans: scans.map(toJson) });
  }
  sayTable([
    ["scan", "start (UTC)", "length", "source", "mode", "stations"],
    ...scans.map((scan) => [
      scan.name,
      timeOf(scan.startMjd),
      `${scan.durationSeconds} s`,
      scan.source,
      scan.mode,
      scan.stations.map((station) => describeStation(station, scan)).join(" "),
    ]),
  ]);
}
