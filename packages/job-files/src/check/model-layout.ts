import { SECONDS_PER_DAY } from "@difx/time";
import { REQUIRED_TERMS, TERM_KEYS } from "../im/terms.js";
import { type Cursor, times } from "./cursor.js";

const MAX_ORDER = 10;
/** mpifxcorr cuts the last number of a spacecraft's row from this column. */
const MIN_ROW = 103;

function start(at: Cursor): void {
  for (const unit of ["YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"])
    at.need(`START ${unit}`, "integer");
}

function calcHeader(at: Cursor): void {
  for (const key of ["JOB ID", "JOB START TIME", "JOB STOP TIME"]) at.need(key, "unused");
  at.optional("DELAY MODEL", "unused");
  at.need("DUTY CYCLE", "unused");
  at.need("OBSCODE", "unused");
  at.need("DIFX VERSION", "unused");
  at.optional("DIFX LABEL", "unused");
  at.need("SUBJOB ID", "unused");
  at.need("SUBARRAY ID", "unused");
  at.optional("VEX FILE", "unused");
  at.need("START MJD", "number");
  start(at);
  at.need("SPECTRAL AVG", "unused");
  at.need("TAPER FUNCTION", "unused");
}

function calcScan(at: Cursor, key: string): void {
  at.need(`${key} IDENTIFIER`, "text");
  at.need(`${key} START (S)`, "integer");
  at.need(`${key} DUR (S)`, "integer");
  at.need(`${key} OBS MODE NAME`, "unused");
  at.need(`${key} UVSHIFT INTERVAL (NS)`, "integer");
  at.need(`${key} AC AVG INTERVAL (NS)`, "integer");
  at.need(`${key} POINTING SRC`, "integer");
  at.table(`${key} NUM PHS CTRS`, (place) => at.need(`${key} PHS CTR ${place}`, "integer"));
}

function spacecraft(at: Cursor, key: string): void {
  at.optional("FRAME", "unused");
  at.need(`${key} NAME`, "unused");
  at.optional(`${key} EPHEM`, "unused");
  at.optional(`${key} ID`, "unused");
  at.table(`${key} ROWS`, (row) => {
    if (at.need(`${key} ROW ${row}`, "unused").length >= MIN_ROW) return;
    at.findings.error(
      "SHORT_LINE",
      at.line,
      `mpifxcorr crashes on a row of under ${MIN_ROW} characters; give more digits`,
    );
  });
}

/** The keys that mpifxcorr 2.9 expects in a .calc, in order. */
export function walkCalc(at: Cursor): void {
  const old = at.lines.findIndex((text) => text.startsWith("SCAN 0 START PT"));
  if (old >= 0) {
    at.findings.warning(
      "OLD_LAYOUT",
      old + 1,
      "only DiFX 1.x reads this layout; make the job again with vex2difx",
    );
    return;
  }
  calcHeader(at);
  at.table("NUM TELESCOPES", (index) => {
    const key = `TELESCOPE ${index}|`;
    at.need(`${key} NAME`, "name");
    at.need(`${key} MOUNT`, "text");
    for (const length of ["OFFSET", "X", "Y", "Z"]) at.need(`${key} ${length} (m)`, "number");
    at.need(`${key} SHELF`, "unused");
  });
  at.table("NUM SOURCES", (index) => {
    const key = `SOURCE ${index}|`;
    at.need(`${key} NAME`, "name");
    at.need(`${key} RA`, "number");
    at.need(`${key} DEC`, "number");
    at.need(`${key} CALCODE`, "text");
    at.need(`${key} QUAL`, "integer");
  });
  at.table("NUM SCANS", (index) => calcScan(at, `SCAN ${index}|`));
  at.table("NUM EOPS", (index) => {
    for (const key of ["TIME (mjd)", "TAI_UTC (sec)", "UT1_UTC (sec)", "XPOLE (arcsec)", "YPOLE (arcsec)"]) {
      at.need(`EOP ${index}| ${key}`, "number");
    }
  });
  at.table("NUM SPACECRAFT", (index) => spacecraft(at, `SPACECRAFT ${index}|`));
  at.need("IM FILENAME", "text");
}

function imScan(at: Cursor, key: string, telescopes: number, interval: number): void {
  at.need(`${key} POINTING SRC`, "text");
  const centres = at.table(`${key} NUM PHS CTRS`, (place) => at.need(`${key} PHS CTR ${place} SRC`, "text"));
  const count = at.count(`${key} NUM POLY`);
  const lm = at.optional(`${key} DELTA LM (rad)`, "unused") !== undefined;
  const xyz = !lm && at.optional(`${key} DELTA XYZ (m)`, "unused") !== undefined;
  const terms = TERM_KEYS.filter(([, suffix]) =>
    /d[LM]$/.test(suffix) ? lm : xyz || !/d[XYZ]$/.test(suffix),
  );
  let previous: number | undefined;
  times(count, (place) => {
    const time =
      at.count(`${key} POLY ${place} MJD`) * SECONDS_PER_DAY + at.count(`${key} POLY ${place} SEC`);
    if (previous !== undefined && time !== previous + interval) {
      at.findings.error(
        "BAD_VALUE",
        at.line,
        `mpifxcorr needs a scan's polynomials to start ${interval} s apart`,
      );
    }
    previous = time;
    times((centres + 1) * telescopes, (row) => {
      const prefix = `SRC ${Math.floor(row / telescopes)}| ANT ${row % telescopes}`;
      for (const [term, suffix] of terms) {
        if (REQUIRED_TERMS.includes(term) || suffix.startsWith("d")) at.need(`${prefix} ${suffix}`, "number");
        else at.optional(`${prefix} ${suffix}`, "number");
      }
    });
  });
}

/** The keys that mpifxcorr 2.9 expects in a .im, in order. */
export function walkIm(at: Cursor): void {
  for (const key of ["CALC SERVER", "CALC PROGRAM", "CALC VERSION"]) at.need(key, "unused");
  start(at);
  if (at.count("POLYNOMIAL ORDER") > MAX_ORDER) {
    at.findings.error("BAD_VALUE", at.line, `mpifxcorr takes polynomials up to order ${MAX_ORDER}`);
  }
  const interval = at.count("INTERVAL (SECS)");
  at.need("ABERRATION CORR", "unused");
  const telescopes = at.table("NUM TELESCOPES", (index) => at.need(`TELESCOPE ${index}| NAME`, "text"));
  at.table("NUM SCANS", (index) => imScan(at, `SCAN ${index}|`, telescopes, interval));
}
