import type { Location } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { getOrMake } from "../collections.js";
import { hint, shown } from "../findings.js";
import type { Def } from "../syntax/tree.js";
import { isOn, type VexScan, type VexScanStation } from "../view/scans.js";
import type { Checking } from "./checking.js";

/** An MJD is good to about a microsecond, so times closer than this are the same. */
const SLACK_DAYS = 0.001 / SECONDS_PER_DAY;

export function checkScans(checking: Checking): void {
  const { catalog, document, findings } = checking;
  const defs = catalog.defs("SCHED");
  if (defs.length === 0) {
    const at = catalog.block("SCHED")?.at ?? catalog.tree.context.locate(0);
    findings.add(
      "error",
      "NO_SCANS",
      at,
      "the schedule has no scans, so vex2difx can make no job; is the file cut short?",
    );
  }
  document.scans.forEach((scan, index) => {
    checkScan(scan, defs[index] as Def, checking);
  });
  checkNames(checking);
  checkOverlaps(checking);
}

function checkScan(scan: VexScan, def: Def, { findings }: Checking): void {
  const name = shown(scan.name);
  const lacks = ["start", "mode", "source"].filter((keyword) => !def.first(keyword));
  if (lacks.length > 0)
    findings.add(
      "error",
      "MISSING_PARAMETER",
      scan.at,
      `scan ${name} has no ${lacks.join(" and no ")}; add it`,
    );

  const sources = def.all("source");
  const pointed = sources.filter(({ fields }) => isOn(fields[1]));
  if (sources.length > 0 && pointed.length !== 1) {
    const message = `scan ${name} points at ${pointed.length} sources; keep one, and write any other as "source = NAME : 0 : 1;"`;
    findings.add("error", "POINTING_CENTRE", pointed[1]?.at ?? scan.at, message);
  }
  if (scan.stations.length === 0)
    findings.add("warning", "EMPTY_SCAN", scan.at, `scan ${name} has no stations; drop it`);

  const seen = new Map<string, VexScanStation>();
  const lines = def.all("station");
  scan.stations.forEach((station, index) => {
    const { at, code } = station;
    const earlier = seen.get(code.toUpperCase());
    seen.set(code.toUpperCase(), station);
    if (earlier) {
      const message = `${shown(code)} is already in scan ${name}, on line ${earlier.at.line}, and vex2difx uses the last; remove one`;
      findings.add("warning", "REPEATED_STATION", at, message);
    }
    if (station.durationSeconds < 0) {
      findings.add(
        "warning",
        "BAD_INTERVAL",
        at,
        `${shown(code)} stops before it starts in scan ${name}; correct its times`,
      );
    }
    if (!station.recording && lines[index]?.fields[6]?.value === "") {
      const message = `${shown(code)} has no drive number in scan ${name}, which crashes vex2difx; end the line with ": 1;"`;
      findings.add("error", "MISSING_DRIVE", at, message);
    }
  });
}

interface Uses {
  at: Location;
  scan: string;
  count: number;
  fatal: boolean;
}

/** Names that scans use and nothing defines. Each is reported once, at the first place where it is fatal. */
function checkNames({ catalog, document, findings, setups, usesScan }: Checking): void {
  const faults = {
    MODE: new Map<string, Uses>(),
    SOURCE: new Map<string, Uses>(),
    STATION: new Map<string, Uses>(),
    NAME: new Map<string, Uses>(),
  };
  const sourceNames = new Set(document.sources.flatMap((source) => source.sourceNames));

  document.scans.forEach((scan, index) => {
    const def = catalog.defs("SCHED")[index] as Def;
    const note = (kind: keyof typeof faults, name: string, at: Location, fatal: boolean): void => {
      const uses = getOrMake(faults[kind], name, () => ({ at, scan: scan.name, count: 0, fatal }));
      if (fatal && !uses.fatal) Object.assign(uses, { at, scan: scan.name, fatal });
      uses.count++;
    };
    // vex2difx looks no further into a scan that it makes no job of.
    const active = scan.stations.filter((each) => each.recording && each.durationSeconds > 0);
    const correlated = usesScan(scan.name) && active.length >= 2;

    const mode = def.first("mode");
    if (mode && !catalog.find("MODE", scan.mode)) note("MODE", scan.mode, mode.at, correlated);
    for (const source of def.all("source")) {
      const name = source.value;
      if (!catalog.find("SOURCE", name)) note("SOURCE", name, source.at, true);
      else if (!sourceNames.has(name)) note("NAME", name, source.at, correlated);
    }
    for (const { code, at, durationSeconds } of scan.stations) {
      if (!setups.station(code)) note("STATION", code, at, correlated && durationSeconds > 0);
    }
  });

  for (const [kind, names] of Object.entries(faults)) {
    for (const [name, { at, scan, count, fatal }] of names) {
      const code = kind === "NAME" ? "SOURCE_NAME_DIFFERS" : `UNDEFINED_${kind}`;
      findings.add(fatal ? "error" : "warning", code, at, () => {
        const user = `scan ${shown(scan)}${count > 1 ? ` (and ${count - 1} more)` : ""}`;
        if (kind === "NAME") {
          return `${user} uses source ${shown(name)}, which vex2difx cannot find unless its def has "source_name = ${shown(name)};"`;
        }
        const advice = hint(name, catalog.names(kind), "add its def, or drop it");
        return `${user} uses ${kind.toLowerCase()} ${shown(name)}, which is not in $${kind}${advice}`;
      });
    }
  }
}

/** Each station's own times count: one that leaves a long scan early is free to join another. */
function checkOverlaps({ document, findings }: Checking): void {
  const byStation = new Map<string, [VexScanStation, VexScan][]>();
  for (const scan of document.scans) {
    for (const station of scan.stations) {
      if (!station.recording || !(station.stopMjd > station.startMjd)) continue;
      getOrMake(byStation, station.code.toUpperCase(), () => []).push([station, scan]);
    }
  }
  for (const turns of byStation.values()) {
    let busy: [VexScanStation, VexScan] | undefined;
    for (const turn of turns.sort(([a], [b]) => a.startMjd - b.startMjd)) {
      const [station, scan] = turn;
      if (busy && busy[1] !== scan && station.startMjd < busy[0].stopMjd - SLACK_DAYS) {
        const other = `scan ${shown(busy[1].name)} (line ${busy[0].at.line})`;
        const message = `${shown(station.code)} joins scan ${shown(scan.name)} while still in ${other}; shorten one, or set allowOverlap in the .v2d`;
        findings.add("warning", "OVERLAPPING_SCANS", station.at, message);
      }
      if (!busy || station.stopMjd > busy[0].stopMjd) busy = turn;
    }
  }
}
