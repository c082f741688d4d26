import type { ReadOptions, TextInput } from "@difx/text";
import { Fields } from "../key-value/fields.js";
import { scan } from "../key-value/scan.js";
import { readStart } from "../key-value/start-time.js";
import { readKeyValues } from "../limits.js";
import { present, words } from "../rows.js";
import type { CalcEop, CalcScan, CalcSource, CalcSpacecraft, CalcTelescope, JobCalc } from "./types.js";

type Schedule = Pick<JobCalc, "sources" | "scans">;

function readSpacecraftIndex(row: Fields, name: string, count: number): number | undefined {
  const field = row.find(name);
  return field && row.numberOf(field) >= 0 ? row.indexOf(field, count, "the spacecraft table") : undefined;
}

function readTelescope(row: Fields, spacecraft: number): CalcTelescope {
  return {
    name: row.text("TELESCOPE NAME"),
    mount: row.text("TELESCOPE MOUNT"),
    axisOffset: row.number("TELESCOPE OFFSET"),
    x: row.number("TELESCOPE X"),
    y: row.number("TELESCOPE Y"),
    z: row.number("TELESCOPE Z"),
    ...present({
      shelf: row.optionalText("TELESCOPE SHELF"),
      spacecraft: readSpacecraftIndex(row, "TELESCOPE S/CRAFT ID", spacecraft),
    }),
  };
}

function readSkySource(row: Fields, spacecraft: number): CalcSource {
  return {
    name: row.text(row.find("SCAN REAL NAME") ? "SCAN REAL NAME" : ["SOURCE NAME", "SCAN SRC NAME"]),
    ra: row.number(["SOURCE RA", "SCAN SRC RA"]),
    dec: row.number(["SOURCE DEC", "SCAN SRC DEC"]),
    ...present({
      calCode: row.optionalText(["SOURCE CALCODE", "SCAN CALCODE"]),
      qualifier: row.optionalNumber(["SOURCE QUAL", "SCAN QUAL"]),
      spacecraft: readSpacecraftIndex(row, "SOURCE S/CRAFT ID", spacecraft),
    }),
  };
}

function readSchedule(file: Fields, spacecraft: number): Schedule {
  const sources = file
    .numberedRows(file.need("NUM SOURCES"), "SOURCE")
    .map((row) => readSkySource(row, spacecraft));
  const scans = file.numberedRows(file.need("NUM SCANS"), "SCAN").map((row): CalcScan => {
    const centres = row.need("SCAN NUM PHS CTRS");
    return {
      identifier: row.need("SCAN IDENTIFIER").value,
      start: row.number("SCAN START"),
      duration: row.number("SCAN DUR"),
      mode: row.optionalText("SCAN OBS MODE NAME") ?? "",
      pointingSource: row.indexOf(row.need("SCAN POINTING SRC"), sources.length, "the source table"),
      phaseCentres: row
        .take("SCAN PHS CTR", row.countOf(centres), centres)
        .map((field) => row.indexOf(field, sources.length, "the source table")),
      ...present({
        uvShiftIntervalNs: row.optionalNumber("SCAN UVSHIFT INTERVAL"),
        autocorrIntervalNs: row.optionalNumber("SCAN AC AVG INTERVAL"),
      }),
    };
  });
  return { sources, scans };
}

/** DiFX 1.x describes the source again in each scan, and counts time in model points. */
function readOldSchedule(file: Fields): Schedule {
  const increment = file.optionalNumber("INCREMENT") ?? 1;
  const sources: CalcSource[] = [];
  const places = new Map<string, number>();
  const scans = file.numberedRows(file.need("NUM SCANS"), "SCAN").map((row): CalcScan => {
    const source = readSkySource(row, 0);
    const identity = JSON.stringify(source);
    const place = places.get(identity) ?? sources.push(source) - 1;
    places.set(identity, place);
    return {
      identifier: row.text("SCAN SRC NAME"),
      start: row.number("SCAN START PT") * increment,
      duration: row.number("SCAN POINTS") * increment,
      mode: "",
      pointingSource: place,
      phaseCentres: [place],
    };
  });
  return { sources, scans };
}

function readEop(row: Fields): CalcEop {
  return {
    mjd: row.number("EOP TIME"),
    taiUtc: row.number("EOP TAI_UTC"),
    ut1Utc: row.number("EOP UT1_UTC"),
    xPole: row.number("EOP XPOLE"),
    yPole: row.number("EOP YPOLE"),
  };
}

function readSpacecraft(file: Fields): CalcSpacecraft[] {
  const counter = file.find("NUM SPACECRAFT");
  if (!counter) return [];
  // FRAME has no number: it belongs to the spacecraft named on the next line.
  const frames = new Map<number | undefined, string>();
  file.list.forEach((field, position) => {
    if (field.name === "FRAME") frames.set(file.list[position + 1]?.indices[0], field.value);
  });
  return file.numberedRows(counter, "SPACECRAFT").map((row, index) => {
    const count = row.need("SPACECRAFT ROWS");
    return {
      name: row.text("SPACECRAFT NAME"),
      ...present({
        frame: frames.get(index) || undefined,
        ephemerisFile: row.optionalText("SPACECRAFT EPHEM"),
        ephemerisObject: row.optionalText("SPACECRAFT ID"),
      }),
      rows: row.take("SPACECRAFT ROW", row.countOf(count), count).map((field) => {
        const columns = words(field.value).map((word) => row.numberOf(field, word));
        return columns.length >= 7 ? columns : row.invalid(field, "a time, a position and a velocity");
      }),
    };
  });
}

/**
 * Reads a .calc file of DiFX 1.x to 2.9, with its keys in any order.
 * @throws `ParseError` for a file that is cut short, lacks something, or points outside one of its tables.
 */
export function parseCalc(input: TextInput, options?: ReadOptions): JobCalc {
  const scanned = scan(readKeyValues(input, options));
  const file = new Fields(scanned, scanned.fields, "the file");
  if (!file.find(["JOB ID", "OBSCODE"]))
    file.fail("MISSING_KEY", file.line, "this is not a .calc file: it has no JOB ID");
  const old = file.find("SCAN START PT") !== undefined;
  const spacecraft = readSpacecraft(file);
  return {
    jobId: file.number("JOB ID"),
    obsCode: file.need("OBSCODE").value,
    startMjd: readStart(file),
    telescopes: file
      .numberedRows(file.need("NUM TELESCOPES"), "TELESCOPE")
      .map((row) => readTelescope(row, spacecraft.length)),
    ...(old ? readOldSchedule(file) : readSchedule(file, spacecraft.length)),
    eops: file.numberedRows(file.need(["NUM EOPS", "NUM EOP"]), "EOP").map(readEop),
    spacecraft,
    ...present({
      difxVersion: file.optionalText("DIFX VERSION"),
      difxLabel: file.optionalText("DIFX LABEL"),
      jobStartMjd: file.optionalNumber("JOB START TIME"),
      jobStopMjd: file.optionalNumber(["JOB STOP TIME", "JOB END TIME"]),
      dutyCycle: file.optionalNumber("DUTY CYCLE"),
      delayModel: file.optionalText("DELAY MODEL"),
      subjobId: file.optionalNumber("SUBJOB ID"),
      subarrayId: file.optionalNumber("SUBARRAY ID"),
      spectralAverage: file.optionalNumber("SPECTRAL AVG"),
      taper: file.optionalText("TAPER FUNCTION"),
      polynomialOrder: file.optionalNumber("DELAY POLY ORDER"),
      polynomialInterval: file.optionalNumber("DELAY POLY INTERVAL"),
      vexFile: file.optionalText("VEX FILE"),
      // The output names come last, so they also show that the file is whole.
      imFile: old ? file.optionalText("IM FILENAME") : file.text("IM FILENAME"),
      flagFile: file.optionalText("FLAG FILENAME"),
      delayFile:
        old && !file.find("IM FILENAME") ? file.text("DELAY FILENAME") : file.optionalText("DELAY FILENAME"),
      uvwFile: file.optionalText("UVW FILENAME"),
    }),
  };
}
