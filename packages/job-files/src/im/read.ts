import type { ReadOptions, TextInput } from "@difx/text";
import { quote } from "@difx/text";
import { Fields } from "../key-value/fields.js";
import { type Field, scan } from "../key-value/scan.js";
import { readStart } from "../key-value/start-time.js";
import { readKeyValues } from "../limits.js";
import { readFloat } from "../numbers.js";
import { present, words } from "../rows.js";
import { REQUIRED_TERMS, TERM_KEYS, type Term } from "./terms.js";
import type { DelayModel, ModelInterval, ModelScan, ModelTerms } from "./types.js";

const TERMS = new Map(
  TERM_KEYS.map(([term, key]) => [`SRC ANT ${key.replace(/ \(.*/, "").toUpperCase()}`, term]),
);

type Terms = Partial<Record<Term, number[]>>;

interface Shape {
  readonly order: number;
  readonly telescopes: number;
}

/** More telescopes than this cannot be told apart in DiFX's output, and each costs a slot per polynomial. */
const MAX_TELESCOPES = 256;

function readCoefficients(row: Fields, field: Field, order: number): number[] {
  const texts = words(field.value, Math.min(order + 1, field.value.length));
  if (texts.length <= order) {
    const detail = `${quote(field.key)} has ${texts.length} coefficients, but order ${order} needs ${order + 1}`;
    row.fail(field === row.scanned.fields.at(-1) ? "TRUNCATED" : "BAD_VALUE", field.line, detail);
  }
  return texts
    .slice(0, order + 1)
    .map((text) => readFloat(text) ?? row.invalid({ ...field, value: text }, "numbers"));
}

function readInterval(row: Fields, sourceCount: number, shape: Shape): ModelInterval {
  const bySource = new Map<number, Map<number, Terms>>();
  for (const field of row.list) {
    const term = TERMS.get(field.name);
    if (!term) continue;
    const [source = Infinity, telescope = Infinity] = field.indices;
    if (source >= sourceCount || telescope >= shape.telescopes) {
      const detail = `${quote(field.key)} is outside this scan's ${sourceCount} sources and ${shape.telescopes} telescopes`;
      row.fail("BAD_INDEX", field.line, detail);
    }
    const telescopes = bySource.get(source) ?? new Map<number, Terms>();
    bySource.set(source, telescopes);
    const terms = telescopes.get(telescope) ?? {};
    telescopes.set(telescope, terms);
    terms[term] = readCoefficients(row, field, shape.order);
  }
  const sources: (ModelTerms<number[]> | undefined)[][] = [];
  for (let source = 0; source < sourceCount; source++) {
    const found = bySource.get(source) ?? row.lacks(`${row.subject} has nothing for SRC ${source}`);
    const telescopes = Array.from({ length: shape.telescopes }, (_, telescope) => found.get(telescope));
    telescopes.forEach((terms, telescope) => {
      // A telescope may be absent from a scan, but not for only some of its sources.
      if (!terms && !sources[0]?.[telescope]) return;
      const missing = REQUIRED_TERMS.find((term) => !terms?.[term]);
      if (missing) row.lacks(`${row.subject} has no SRC ${source} ANT ${telescope} ${missing.toUpperCase()}`);
    });
    sources.push(telescopes as (ModelTerms<number[]> | undefined)[]);
  }
  return { mjd: row.number("SCAN POLY MJD"), seconds: row.number("SCAN POLY SEC"), sources };
}

function readScan(row: Fields, shape: Shape): ModelScan {
  const centres = row.need("SCAN NUM PHS CTRS");
  const phaseCentres = row.take("SCAN PHS CTR SRC", row.countOf(centres), centres).map(({ value }) => value);
  return {
    pointingSource: row.text("SCAN POINTING SRC"),
    phaseCentres,
    ...present({
      deltaLm: row.optionalNumber("SCAN DELTA LM"),
      deltaXyz: row.optionalNumber("SCAN DELTA XYZ"),
    }),
    polynomials: row
      .rows(row.need("SCAN NUM POLY"), "SCAN POLY MJD", `${row.subject}, polynomial`)
      .map((interval) => readInterval(interval, phaseCentres.length + 1, shape)),
  };
}

/**
 * Reads a .im file.
 * @throws `ParseError` for a file that is cut short, lacks something, or points outside one of its tables.
 */
export function parseIm(input: TextInput, options?: ReadOptions): DelayModel {
  const scanned = scan(readKeyValues(input, options));
  const file = new Fields(scanned, scanned.fields, "the file");
  if (!file.find(["CALC SERVER", "POLYNOMIAL ORDER"])) {
    file.fail("MISSING_KEY", file.line, "this is not a .im file: it has no POLYNOMIAL ORDER");
  }
  const order = file.count("POLYNOMIAL ORDER");
  const interval = file.need("INTERVAL");
  const counter = file.need("NUM TELESCOPES");
  if (file.countOf(counter) > MAX_TELESCOPES) file.invalid(counter, `at most ${MAX_TELESCOPES}`);
  const telescopes = file.take("TELESCOPE NAME", file.countOf(counter), counter).map(({ value }) => value);
  return {
    calcServer: file.optionalText("CALC SERVER") ?? "",
    calcProgram: file.optionalText("CALC PROGRAM") ?? "",
    calcVersion: file.optionalText("CALC VERSION") ?? "",
    startMjd: readStart(file),
    order,
    interval: file.numberOf(interval) > 0 ? file.numberOf(interval) : file.invalid(interval, "above 0"),
    aberration: file.optionalText("ABERRATION CORR") ?? "",
    telescopes,
    scans: file
      .rows(file.need("NUM SCANS"), "SCAN POINTING SRC", "scan")
      .map((row) => readScan(row, { order, telescopes: telescopes.length })),
  };
}
