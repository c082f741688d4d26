import { getOrMake } from "../collections.js";
import { shown } from "../findings.js";
import type { Def } from "../syntax/tree.js";
import type { Resolved } from "../view/setups.js";
import type { Checking, ScanCheck } from "./checking.js";
import { setupFaults } from "./setup-faults.js";

/** Modes times stations times channels can be vast in a small file, so the work is limited. */
const MOST_STEPS = 1_000_000;
const STEPS_PER_PAIR = 10;
const LACKING = { FREQ: "$FREQ channels", BBC: "$BBC", IF: "$IF", format: "recording format" };

/** The stations that observe in each mode. */
type Observers = Map<Def, Set<Def | undefined>>;

/** vex2difx resolves every mode that a scan uses for every station, whether or not the station is in that scan. */
export function setupCheck(checking: Checking): ScanCheck {
  const { catalog, setups } = checking;
  const observers: Observers = new Map();
  return {
    see(scan): void {
      const mode = catalog.find("MODE", scan.mode);
      if (!mode) return;
      const stations = getOrMake(observers, mode, () => new Set());
      for (const { code } of scan.stations) stations.add(setups.station(code));
    },
    report: () => checkSetups(observers, checking),
  };
}

function checkSetups(observers: Observers, { catalog, findings, setups }: Checking): void {
  /** Whether each setup was checked for a station that observes with it. */
  const checked = new Map<Resolved, boolean>();
  const reported = new Set<string>();
  let steps = 0;
  for (const [mode, stations] of observers) {
    for (const station of catalog.defs("STATION")) {
      steps += STEPS_PER_PAIR;
      if (steps > MOST_STEPS) {
        findings.add(
          "info",
          "CHECK_CUT_SHORT",
          mode.at,
          "there are too many setups; those from this mode on are not checked",
        );
        return;
      }
      const resolved = setups.resolve(mode, station);
      const { parts, setup } = resolved;
      const observes = stations.has(station);
      const who = `${shown(station.name)} in mode ${shown(mode.name)}`;
      if (observes && setup.missing.length > 0) {
        const lacks = setup.missing.map((part) => LACKING[part]).join(", ");
        findings.add(
          "warning",
          "INCOMPLETE_SETUP",
          mode.at,
          `${who} has no ${lacks}, so vex2difx leaves it out of those scans; add the refs`,
        );
      }
      if (checked.has(resolved) && (checked.get(resolved) || !observes)) continue;
      checked.set(resolved, observes);
      for (const def of Object.values(parts).flat()) steps += def.statements.length;
      if (setup.missing.length > 0) continue;

      for (const { severity, code, at, message } of setupFaults(resolved)) {
        const key = `${code} ${at.line} ${at.column}`;
        if ((severity !== "error" && !observes) || reported.has(key)) continue;
        reported.add(key);
        findings.add(severity, code, at, `for ${who}, ${message}`);
      }
    }
  }
}
