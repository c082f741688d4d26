import { SECONDS_PER_DAY } from "@difx/time";
import { keyColumn } from "../key-value/line.js";
import { Writer } from "../key-value/writer.js";
import { exponential } from "../numbers.js";
import { refuse, writableNumber } from "../writable.js";
import { parseCalc } from "./read.js";
import type { CalcEop, CalcScan, CalcSource, CalcSpacecraft, CalcTelescope, JobCalc } from "./types.js";

function writeHeader(out: Writer, calc: JobCalc): void {
  const length = calc.scans.reduce((end, { start, duration }) => Math.max(end, start + duration), 0);
  const rounded = (mjd: number): number => Number(mjd.toFixed(7));
  out.integer("JOB ID", calc.jobId);
  out.fixed("JOB START TIME", rounded(calc.jobStartMjd ?? calc.startMjd), 7);
  out.fixed("JOB STOP TIME", rounded(calc.jobStopMjd ?? calc.startMjd + length / SECONDS_PER_DAY), 7);
  out.put("DELAY MODEL", calc.delayModel);
  out.fixed("DUTY CYCLE", calc.dutyCycle ?? 1, 3);
  out.put("OBSCODE", calc.obsCode);
  out.put("DIFX VERSION", calc.difxVersion ?? "");
  out.put("DIFX LABEL", calc.difxLabel);
  out.integer("SUBJOB ID", calc.subjobId ?? 0);
  out.integer("SUBARRAY ID", calc.subarrayId ?? 0);
  out.put("VEX FILE", calc.vexFile);
  out.fixed("START MJD", rounded(calc.startMjd), 7);
  out.start(calc.startMjd);
  out.integer("SPECTRAL AVG", calc.spectralAverage ?? 1);
  out.put("TAPER FUNCTION", calc.taper ?? "UNIFORM");
}

function writeTelescope(out: Writer, telescope: CalcTelescope, key: string): void {
  out.put(`${key} NAME`, telescope.name);
  out.put(`${key} MOUNT`, telescope.mount);
  out.fixed(`${key} OFFSET (m)`, telescope.axisOffset, 6);
  out.fixed(`${key} X (m)`, telescope.x, 6);
  out.fixed(`${key} Y (m)`, telescope.y, 6);
  out.fixed(`${key} Z (m)`, telescope.z, 6);
  out.put(`${key} SHELF`, telescope.shelf ?? "NONE");
}

function writeSource(out: Writer, source: CalcSource, key: string): void {
  out.put(`${key} NAME`, source.name);
  out.fixed(`${key} RA`, source.ra, 16, 19);
  out.fixed(`${key} DEC`, source.dec, 16, 19);
  if (source.calCode) out.put(`${key} CALCODE`, source.calCode);
  else out.raw(`${keyColumn(`${key} CALCODE`)} `);
  out.integer(`${key} QUAL`, source.qualifier ?? 0);
}

function writeScan(out: Writer, scan: CalcScan, key: string): void {
  out.put(`${key} IDENTIFIER`, scan.identifier);
  out.integer(`${key} START (S)`, scan.start);
  out.integer(`${key} DUR (S)`, scan.duration);
  out.put(`${key} OBS MODE NAME`, scan.mode);
  out.integer(`${key} UVSHIFT INTERVAL (NS)`, scan.uvShiftIntervalNs ?? 2_000_000_000);
  out.integer(`${key} AC AVG INTERVAL (NS)`, scan.autocorrIntervalNs ?? 2_000_000);
  out.put(`${key} POINTING SRC`, scan.pointingSource);
  out.put(`${key} NUM PHS CTRS`, scan.phaseCentres.length);
  for (const [place, source] of scan.phaseCentres.entries()) out.put(`${key} PHS CTR ${place}`, source);
}

function writeEop(out: Writer, eop: CalcEop, key: string): void {
  out.put(`${key} TIME (mjd)`, eop.mjd);
  out.put(`${key} TAI_UTC (sec)`, eop.taiUtc);
  out.fixed(`${key} UT1_UTC (sec)`, eop.ut1Utc, 16, 19);
  out.fixed(`${key} XPOLE (arcsec)`, eop.xPole, 16, 19);
  out.fixed(`${key} YPOLE (arcsec)`, eop.yPole, 16, 19);
}

function writeSpacecraft(out: Writer, spacecraft: CalcSpacecraft, key: string): void {
  out.put("FRAME", spacecraft.frame);
  out.put(`${key} NAME`, spacecraft.name);
  out.put(`${key} EPHEM`, spacecraft.ephemerisFile);
  out.put(`${key} ID`, spacecraft.ephemerisObject);
  out.put(`${key} ROWS`, spacecraft.rows.length);
  for (const [place, row] of spacecraft.rows.entries()) {
    const [mjd = 0, ...columns] = row.map((value) => writableNumber(`a number of ${key}`, value));
    // mpifxcorr crashes on a short row, so every number has its full width.
    out.put(
      `${key} ROW ${place}`,
      [mjd.toFixed(12), ...columns.map((value) => exponential(value, 16))].join(" "),
    );
  }
}

/** mpifxcorr loses its place at these keys, so they go after the last line that it reads. */
function writeExtras(out: Writer, calc: JobCalc): void {
  out.integer("DELAY POLY ORDER", calc.polynomialOrder);
  out.integer("DELAY POLY INTERVAL", calc.polynomialInterval);
  for (const [index, { spacecraft }] of calc.telescopes.entries())
    out.integer(`TELESCOPE ${index} S/CRAFT ID`, spacecraft);
  for (const [index, { spacecraft }] of calc.sources.entries())
    out.integer(`SOURCE ${index} S/CRAFT ID`, spacecraft);
}

/**
 * The text of a .calc in the layout of DiFX 2.9. Settings that are left out get vex2difx's defaults, except
 * `imFile`, which is needed. The start is rounded to a whole second.
 * @throws `BAD_VALUE`, or `BAD_INDEX` if one table points outside another.
 */
export function formatCalc(calc: JobCalc): string {
  const out = new Writer();
  const table = <T>(
    counter: string,
    prefix: string,
    rows: readonly T[],
    write: (out: Writer, row: T, key: string) => void,
  ): void => {
    out.put(counter, rows.length);
    for (const [index, row] of rows.entries()) write(out, row, `${prefix} ${index}`);
  };
  writeHeader(out, calc);
  table("NUM TELESCOPES", "TELESCOPE", calc.telescopes, writeTelescope);
  table("NUM SOURCES", "SOURCE", calc.sources, writeSource);
  table("NUM SCANS", "SCAN", calc.scans, writeScan);
  table("NUM EOPS", "EOP", calc.eops, writeEop);
  table("NUM SPACECRAFT", "SPACECRAFT", calc.spacecraft, writeSpacecraft);
  out.put("IM FILENAME", calc.imFile ?? refuse("imFile", "", "the current layout names a .im file"));
  out.put("FLAG FILENAME", calc.flagFile);
  writeExtras(out, calc);
  return out.finish(parseCalc);
}
