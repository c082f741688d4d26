import { DifxError, quote } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { TERM_KEYS, type Term } from "./terms.js";
import type { DelayModel, ModelTerms } from "./types.js";

/** Where and when to evaluate a delay model. */
export interface ModelQuery {
  /** A name in any letter case, or an index into the model's telescopes. */
  readonly telescope: string | number;
  readonly mjd: number;
  /** Seconds to add to `mjd`. A fractional MJD alone resolves only a microsecond or so. */
  readonly seconds?: number | undefined;
  /** Give this for a job of several scans, whose polynomials can overlap. By default the first that covers the time. */
  readonly scan?: number | undefined;
  /** By default the pointing centre. */
  readonly phaseCentre?: number | undefined;
  /** 1 for rates per second, 2 for accelerations. By default 0. */
  readonly derivative?: number | undefined;
}

/** The value at `x` of a polynomial whose coefficients come lowest order first, or of one of its derivatives. */
export function evaluatePolynomial(coefficients: readonly number[], x: number, derivative = 0): number {
  if (!Number.isInteger(derivative) || derivative < 0) {
    throw new DifxError("BAD_VALUE", `a derivative is a whole number, 0 or more, not ${derivative}`);
  }
  let sum = 0;
  for (let power = coefficients.length - 1; power >= derivative; power--) {
    let term = coefficients[power] as number;
    for (let step = 0; step < derivative; step++) term *= power - step;
    sum = sum * x + term;
  }
  return sum;
}

function checkIndex(index: number, length: number, noun: string): number {
  if (Number.isInteger(index) && index >= 0 && index < length) return index;
  throw new DifxError("BAD_INDEX", `the delay model has no ${noun} ${index}`);
}

function telescopeIndex({ telescopes }: DelayModel, wanted: string | number): number {
  if (typeof wanted === "number") return checkIndex(wanted, telescopes.length, "telescope");
  const index = telescopes.findIndex((name) => name.toUpperCase() === wanted.toUpperCase());
  if (index >= 0) return index;
  throw new DifxError("BAD_INDEX", `the delay model has no telescope ${quote(wanted)}`);
}

/**
 * Every quantity of the model at one time; `undefined` if no polynomial covers it for that telescope.
 * @throws `BAD_INDEX` for a telescope, scan or phase centre that the model does not have.
 */
export function evaluateModel(model: DelayModel, query: ModelQuery): ModelTerms<number> | undefined {
  const { mjd, seconds = 0, scan, phaseCentre, derivative } = query;
  const telescope = telescopeIndex(model, query.telescope);
  if (scan !== undefined) checkIndex(scan, model.scans.length, "scan");
  for (const { polynomials, phaseCentres } of scan === undefined
    ? model.scans
    : model.scans.slice(scan, scan + 1)) {
    const offsets = polynomials.map(
      (start) => (mjd - start.mjd) * SECONDS_PER_DAY + (seconds - start.seconds),
    );
    // The last match, so that a time on a boundary belongs to the polynomial that starts there.
    const place = offsets.findLastIndex((offset) => offset >= 0 && offset <= model.interval);
    if (place < 0) continue;
    const source =
      phaseCentre === undefined ? 0 : checkIndex(phaseCentre, phaseCentres.length, "phase centre") + 1;
    const terms = polynomials[place]?.sources[source]?.[telescope];
    if (!terms) continue;
    const values: Partial<Record<Term, number>> = {};
    for (const [term] of TERM_KEYS) {
      const coefficients = terms[term];
      if (coefficients) values[term] = evaluatePolynomial(coefficients, offsets[place] as number, derivative);
    }
    return values as ModelTerms<number>;
  }
  return undefined;
}
