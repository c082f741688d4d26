import { readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { type Diagnostic, MAX_FILE_BYTES, messageOf } from "@difx/text";
import { readV2d, type V2dSchedule, type V2dView } from "@difx/v2d";
import { checkVex, VexDocument } from "@difx/vex";
import { readSupplies } from "./data.js";
import { MAX_SCANS, notModelled, type Pass, refusal, type Station } from "./pass.js";
import { refuseUnmodelled } from "./unmodelled.js";

const [LF, CR] = [0x0a, 0x0d];

async function readBytes(path: string): Promise<Uint8Array> {
  try {
    if ((await stat(path)).size > MAX_FILE_BYTES) throw new Error("it is over 64 MiB");
    return await readFile(path);
  } catch (error) {
    throw refusal(undefined, `cannot open ${path}: ${messageOf(error)}`);
  }
}

/** vex2difx never reads a last line that has no newline, but it refuses a carriage return even there. */
function wholeLines(bytes: Uint8Array): Uint8Array {
  return bytes.includes(CR) ? bytes : bytes.subarray(0, bytes.lastIndexOf(LF) + 1);
}

function stopAtError(diagnostics: readonly Diagnostic[]): void {
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) throw refusal(error, error.message);
}

function scheduleOf(vex: VexDocument): V2dSchedule {
  return {
    stations: vex.summary().stations,
    scans: vex.scans.map(({ name, source, mode, startMjd, stopMjd }) => ({
      name,
      source,
      mode,
      mjdStart: startMjd,
      mjdStop: stopMjd,
    })),
  };
}

async function readStations(v2d: V2dView, vex: VexDocument): Promise<Station[]> {
  const { antennas, sortAntennas } = v2d.globals.values;
  const stations = new Map<string, Station>();
  for (const station of vex.stations) {
    const code = station.code.toUpperCase();
    if (!v2d.usesAntenna(code) || stations.has(code)) continue;
    const antenna = v2d.antennaFor(code);
    stations.set(code, { code, vex: station, antenna, supplies: await readSupplies(station, antenna) });
  }
  const order = sortAntennas || antennas.length === 0 ? [...stations.keys()].sort() : antennas;
  return order.flatMap((code) => stations.get(code) ?? []);
}

/** Reads a .v2d and the files that it names. Paths count from the working directory, not from the .v2d. */
export async function readPass(file: string): Promise<Pass> {
  const bytes = wholeLines(await readBytes(file));
  const alone = readV2d(bytes, { file });
  stopAtError(alone.diagnostics);
  const vexPath = resolve(alone.globals.values.vex ?? "");
  const vex = VexDocument.parse(await readBytes(vexPath), { file: vexPath });
  if (vex.scans.length > MAX_SCANS) throw notModelled(undefined, "a schedule of over 10,000 scans");
  const scans = vex.scans.filter((scan) => alone.setupFor(scan)).map(({ name }) => name);
  stopAtError(checkVex(vex, { scans }));
  const v2d = readV2d(bytes, { file, schedule: scheduleOf(vex) });
  stopAtError(v2d.diagnostics);
  refuseUnmodelled(v2d);
  return { v2d, vex, vexPath, stations: await readStations(v2d, vex) };
}
