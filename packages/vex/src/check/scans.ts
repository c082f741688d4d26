import type { Location } from "@difx/text";
import { getOrMake } from "../collections.js";
import { hint, shown } from "../findings.js";
import type { Def } from "../syntax/tree.js";
import { isOn, readScan, type VexScan, type VexScanStation } from "../view/scans.js";
import type { Checking, ScanCheck } from "./checking.js";
import { overlapCheck } from "./overlaps.js";
import { setupCheck } from "./setups.js";

export function checkScans(checking: Checking): void {
  const { catalog, findings } = checking;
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
  const checks = [nameCheck(checking), overlapCheck(checking), setupCheck(checking)];
  for (const def of defs) {
    const scan = readScan(def);
    checkScan(scan, def, checking);
    for (const check of checks) check.see(scan, def);
  }
  for (const check of checks) check.report();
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
function nameCheck({ catalog, document, findings, setups, usesScan }: Checking): ScanCheck {
  const faults = {
    MODE: new Map<string, Uses>(),
    SOURCE: new Map<string, Uses>(),
    STATION: new Map<string, Uses>(),
    NAME: new Map<string, Uses>(),
  };
  const sourceNames = new Set(document.sources.flatMap((source) => source.sourceNames));

  function see(scan: VexScan, def: Def): void {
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
  }

  function report(): void {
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

  return { see, report };
}
