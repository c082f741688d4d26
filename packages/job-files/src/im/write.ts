import { keyColumn } from "../key-value/line.js";
import { Writer } from "../key-value/writer.js";
import { exactExponential } from "../numbers.js";
import { refuse } from "../writable.js";
import { parseIm } from "./read.js";
import { TERM_KEYS } from "./terms.js";
import type { DelayModel, ModelScan, ModelTerms } from "./types.js";

function formatCoefficient(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? " nan" : `${value < 0 ? "-" : " "}inf`;
  return (value < 0 ? "" : " ") + exactExponential(value);
}

function writeTerms(out: Writer, terms: ModelTerms<readonly number[]>, prefix: string, order: number): void {
  for (const [term, suffix] of TERM_KEYS) {
    const coefficients = terms[term];
    if (!coefficients) continue;
    const key = `${prefix} ${suffix}`;
    if (coefficients.length !== order + 1)
      refuse(key, coefficients.join(" "), `order ${order} needs ${order + 1} coefficients`);
    out.raw(keyColumn(key) + coefficients.map((value) => `${formatCoefficient(value)}\t`).join(""));
  }
}

function writeScan(out: Writer, scan: ModelScan, key: string, order: number): void {
  out.put(`${key} POINTING SRC`, scan.pointingSource);
  out.put(`${key} NUM PHS CTRS`, scan.phaseCentres.length);
  for (const [place, name] of scan.phaseCentres.entries()) out.put(`${key} PHS CTR ${place} SRC`, name);
  out.put(`${key} NUM POLY`, scan.polynomials.length);
  out.fixed(`${key} DELTA LM (rad)`, scan.deltaLm, 8);
  out.fixed(`${key} DELTA XYZ (m)`, scan.deltaXyz, 3);
  for (const [place, { mjd, seconds, sources }] of scan.polynomials.entries()) {
    out.integer(`${key} POLY ${place} MJD`, mjd);
    out.integer(`${key} POLY ${place} SEC`, seconds);
    for (const [source, telescopes] of sources.entries()) {
      for (const [telescope, terms] of telescopes.entries()) {
        if (terms) writeTerms(out, terms, `SRC ${source} ANT ${telescope}`, order);
      }
    }
  }
}

/**
 * The text of a .im file. The start is rounded to a whole second.
 * @throws `BAD_VALUE`, or `BAD_INDEX` for polynomials of a source or telescope that is not listed.
 */
export function formatIm(model: DelayModel): string {
  const out = new Writer();
  out.put("CALC SERVER", model.calcServer);
  out.put("CALC PROGRAM", model.calcProgram);
  out.put("CALC VERSION", model.calcVersion);
  out.start(model.startMjd);
  out.integer("POLYNOMIAL ORDER", model.order);
  out.integer("INTERVAL (SECS)", model.interval);
  out.put("ABERRATION CORR", model.aberration);
  out.put("NUM TELESCOPES", model.telescopes.length);
  for (const [index, name] of model.telescopes.entries()) out.put(`TELESCOPE ${index} NAME`, name);
  out.put("NUM SCANS", model.scans.length);
  for (const [index, scan] of model.scans.entries()) writeScan(out, scan, `SCAN ${index}`, model.order);
  return out.finish(parseIm);
}
