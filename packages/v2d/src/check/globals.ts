import type { V2dChoices, V2dContent, V2dScan, V2dSchedule, V2dSettings } from "../view/types.js";
import type { Findings } from "./findings.js";

type Globals = V2dSettings<"global">;

const ABOVE_ZERO = [
  "dataBufferFactor",
  "nDataSegments",
  "visBufferLength",
  "maxReadSize",
  "maxLength",
  "maxSize",
] as const;

/** Whether a scan may lie within `mjdStart` and `mjdStop`. One without times may. */
export function isInRange({ values }: Globals, scan: V2dScan): boolean {
  const { mjdStart = 0, mjdStop = Infinity } = values;
  return (scan.mjdStart ?? -Infinity) < mjdStop && (scan.mjdStop ?? Infinity) > mjdStart;
}

function checkRange(globals: Globals, schedule: V2dSchedule | undefined, findings: Findings): void {
  const { values, places } = globals;
  if (values.mjdStop !== undefined && values.mjdStop <= (values.mjdStart ?? 0)) {
    findings.error(
      "NO_JOBS",
      places.mjdStop,
      "mjdStop is not after mjdStart, so there is nothing to correlate",
    );
  } else if (schedule?.scans.length && !schedule.scans.some((scan) => isInRange(globals, scan))) {
    const message = "no scan lies between mjdStart and mjdStop, so there is nothing to correlate";
    findings.error("NO_JOBS", places.mjdStart ?? places.mjdStop, message);
  }
}

function checkStations(
  globals: Globals,
  choices: V2dChoices,
  schedule: V2dSchedule | undefined,
  findings: Findings,
): void {
  const { values, places } = globals;
  const listed = values.antennas.length === 0 || values.antennas.includes("*") ? undefined : values.antennas;
  const stations = schedule?.stations.filter(choices.usesAntenna) ?? listed;
  if (stations === undefined) return;
  const codes = new Set(["*", ...stations.map((station) => station.toUpperCase())]);
  const joinsStations = (baseline: string): boolean => {
    const hyphen = baseline.indexOf("-");
    return codes.has(baseline.slice(0, hyphen)) && codes.has(baseline.slice(hyphen + 1));
  };
  if (stations.length < values.minSubarray) {
    const message = `minSubarray is ${values.minSubarray} and only ${stations.length} of the antennas would be used, so no job can be made`;
    findings.error("NO_JOBS", places.minSubarray ?? places.antennas[0], message);
  } else if (
    values.minSubarray !== 1 &&
    values.baselines.length > 0 &&
    !values.baselines.some(joinsStations)
  ) {
    const message = "none of these baselines joins two of the antennas in use, so no job can be made";
    findings.error("NO_JOBS", places.baselines[0], message);
  }
}

export function checkGlobals(
  { globals }: V2dContent,
  choices: V2dChoices,
  schedule: V2dSchedule | undefined,
  findings: Findings,
): void {
  const { values, places } = globals;
  if (values.vex === undefined) {
    findings.error(
      "MISSING_PARAMETER",
      undefined,
      'no schedule is named; add "vex = FILE" outside the sections',
    );
  }
  checkRange(globals, schedule, findings);
  checkStations(globals, choices, schedule, findings);
  for (const key of ABOVE_ZERO) {
    if (values[key] <= 0) findings.warn("BAD_VALUE", places[key], `${key} must be above 0`);
  }
  if (!values.sortAntennas && values.antennas.length === 0) {
    findings.warn("MISSING_PARAMETER", places.sortAntennas, "sortAntennas = false needs a list of antennas");
  }
  if ((values.nCore || values.nThread) && !((values.nCore ?? 0) > 0 && (values.nThread ?? 0) > 0)) {
    const message = "nCore and nThread go together; set both above 0, or neither";
    findings.warn("MISSING_PARAMETER", places.nCore ?? places.nThread, message);
  }
}
