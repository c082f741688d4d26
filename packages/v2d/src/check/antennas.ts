import type { Location } from "@difx/text";
import { clip, quote } from "../quote.js";
import { isFormat } from "../values/format.js";
import type { V2dAntenna, V2dChoices, V2dContent, V2dSchedule } from "../view/types.js";
import type { Findings } from "./findings.js";

const AXES = ["X", "Y", "Z"] as const;
const NOT_FOR_DEFAULT = [
  ...AXES,
  "clockOffset",
  "clockRate",
  "clockAccel",
  "clockJerk",
  "clockEpoch",
] as const;
const IN_USE = "the antenna is used";

function checkFormat(
  format: string | undefined,
  at: Location | undefined,
  isUsed: boolean,
  findings: Findings,
): void {
  if (format === undefined || isFormat(format)) return;
  const message = `${quote(format)} is no recording format; write one like VDIF/5032/2, INTERLACEDVDIF/0:1/5032/2 or MARK5B`;
  findings.stopsIf(isUsed ? undefined : IN_USE, "BAD_FORMAT", at, message);
}

function checkAntenna(
  antenna: V2dAntenna,
  isUsed: boolean,
  allowAllClockOffsets: boolean,
  findings: Findings,
): void {
  const { values, places } = antenna;
  const name = `ANTENNA ${clip(antenna.name)}`;
  if (antenna.name === "DEFAULT") {
    if (places.name) findings.error("CONFLICT", places.name, `${name} cannot be renamed; remove this`);
    const at = NOT_FOR_DEFAULT.map((key) => places[key]).find((place) => place !== undefined);
    const effect = at
      ? "gives this position or clock to every station that it covers"
      : "makes vex2difx warn";
    findings.add(at ? "warning" : "info", "CONFLICT", at ?? antenna.at, `${name} ${effect}, so it needs -f`);
  }
  if (places.zoom && places.addZoomFreq.length > 0) {
    findings.error("CONFLICT", places.zoom, `${name} has both zoom and addZoomFreq; keep one`);
  }
  const missing = AXES.filter((axis) => places[axis] === undefined);
  if (missing.length === 1 || missing.length === 2) {
    const message = `the position of ${name} lacks ${missing.join(" and ")}`;
    findings.stopsIf(
      isUsed ? undefined : IN_USE,
      "MISSING_PARAMETER",
      places.X ?? places.Y ?? places.Z,
      message,
    );
  }
  if (values.freqClockOffs[0]?.offset && !allowAllClockOffsets) {
    const message = "the first of freqClockOffs must be 0, unless allowAllClockOffsets = true";
    findings.stopsIf("the antenna is in a job", "BAD_VALUE", places.freqClockOffs[0], message);
  }
  checkFormat(values.format, places.format, isUsed, findings);
  const sourceless = antenna.streams.filter(({ source }) => source.kind === "unspecified");
  if (antenna.streams.some(({ source }) => source.kind !== "unspecified" && source.kind !== "none")) {
    for (const stream of sourceless) {
      const message = `this datastream of ${name} has no data source; give it one, or source = none`;
      findings.stopsIf("the schedule names no module for it", "MISSING_PARAMETER", stream.at, message);
    }
  }
}

export function checkAntennas(
  content: V2dContent,
  choices: V2dChoices,
  schedule: V2dSchedule | undefined,
  findings: Findings,
): void {
  const used = new Set(schedule?.stations.filter(choices.usesAntenna).map(choices.antennaFor));
  for (const antenna of content.antennas) {
    checkAntenna(antenna, used.has(antenna), content.globals.values.allowAllClockOffsets, findings);
  }
  const usedStreams = new Set([...used].flatMap((antenna) => antenna?.values.datastreams ?? []));
  for (const { name, values, places } of content.datastreams) {
    checkFormat(values.format, places.format, usedStreams.has(name), findings);
  }
}
