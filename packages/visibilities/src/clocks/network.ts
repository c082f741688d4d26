import { SECONDS_PER_DAY } from "@difx/time";
import type { BaselineFringe } from "../fringe/types.js";
import { type Equation, type Fit, fit } from "./least-squares.js";

/** What the solution needs of a fringe. */
export type ClockMeasurement = Pick<
  BaselineFringe,
  "stations" | "detected" | "mjd" | "snr" | "delayNs" | "delayErrorNs" | "ratePsPerS" | "rateErrorPsPerS"
>;

/** Unknown 2n is the delay of station n at the epoch, in ns, and the next is its rate, in ps/s. */
export interface ClockFit extends Pick<Fit, "values" | "covariance"> {
  readonly kept: ReadonlySet<ClockMeasurement>;
  readonly scatter: number;
}

/** The atmosphere and the sources move delays and rates by this much at least, however strong the fringe. */
const FLOOR = { ns: 0.1, psPerS: 0.05 };
/** A weak pull of each rate towards zero, which matters only where nothing measures it. */
export const UNKNOWN_PS_PER_S = 1e4;
const OUTLIER_SIGMAS = 6;

/** The stations that a chain of fringes joins to `first`, itself included. */
export function connectedTo(first: string, fringes: readonly ClockMeasurement[]): Set<string> {
  const reached = new Set([first]);
  // A set's iterator visits what is added on the way.
  for (const station of reached) {
    for (const { stations } of fringes)
      if (stations.includes(station)) reached.add(stations[0]).add(stations[1]);
  }
  return reached;
}

/** The standard deviation that the median of some misses implies. A few wild ones do not move it. */
function typical(misses: readonly number[]): number {
  return 1.5 * (misses.toSorted((a, b) => a - b)[misses.length >> 1] ?? 0);
}

function endsOf({ stations }: ClockMeasurement, others: readonly string[]): { at: number; sign: number }[] {
  return stations.flatMap((station, end) => {
    const index = others.indexOf(station);
    return index < 0 ? [] : { at: 2 * index, sign: end === 0 ? -1 : 1 };
  });
}

function delayEquation(fringe: ClockMeasurement, others: readonly string[], epoch: number): Equation {
  const nsPerRate = ((fringe.mjd - epoch) * SECONDS_PER_DAY) / 1000;
  return {
    terms: endsOf(fringe, others).flatMap(({ at, sign }) => [
      [at, sign] as const,
      [at + 1, sign * nsPerRate] as const,
    ]),
    value: fringe.delayNs,
    error: Math.hypot(fringe.delayErrorNs, FLOOR.ns),
  };
}

function rateEquations(fringe: ClockMeasurement, others: readonly string[], floor: number): Equation[] {
  if (fringe.rateErrorPsPerS === null) return [];
  const terms = endsOf(fringe, others).map(({ at, sign }) => [at + 1, sign] as const);
  return [{ terms, value: fringe.ratePsPerS, error: Math.hypot(fringe.rateErrorPsPerS, floor) }];
}

const pullToZero = (unknown: number): Equation => ({
  terms: [[unknown, 1]],
  value: 0,
  error: UNKNOWN_PS_PER_S,
});

/**
 * How much the rates differ from scan to scan. Weather moves them far more than it moves delays, and at their
 * thermal errors they would overrule the slope of the delays across a day.
 */
function rateFloor(fringes: readonly ClockMeasurement[], others: readonly string[]): number {
  const rates = fringes.flatMap((fringe) => rateEquations(fringe, others, FLOOR.psPerS));
  const unknowns = 2 * others.length;
  const { miss } = fit(unknowns, [...rates, ...Array.from({ length: unknowns }, (_, at) => pullToZero(at))]);
  return Math.max(FLOOR.psPerS, typical(rates.map((each) => miss(each) * each.error)));
}

/** Fits the stations other than the reference, leaving out the fringes that miss by far more than the rest do. */
export function fitClocks(
  fringes: readonly ClockMeasurement[],
  others: readonly string[],
  epoch: number,
): ClockFit {
  const floor = rateFloor(fringes, others);
  const equations = new Map(
    fringes.map((each) => [
      each,
      [delayEquation(each, others, epoch), ...rateEquations(each, others, floor)],
    ]),
  );
  const solve = (widen: (equation: Equation) => number): Fit =>
    fit(2 * others.length, [
      ...others.map((_, index) => pullToZero(2 * index + 1)),
      ...[...equations.values()].flat().map((each) => ({ ...each, error: each.error * widen(each) })),
    ]);

  // Reweighting leads to the fit of least absolute misses, which a wild fringe does not drag along.
  let robust = solve(() => 1);
  for (let round = 0; round < 30; round++) {
    const last = robust;
    robust = solve((equation) => Math.sqrt(Math.max(1, last.miss(equation))));
  }
  const misses = [...equations].map(([fringe, own]) => ({ fringe, miss: Math.max(...own.map(robust.miss)) }));
  const limit = OUTLIER_SIGMAS * Math.max(1, typical(misses.map(({ miss }) => miss)));
  for (const { fringe } of misses.filter(({ miss }) => miss > limit).sort((a, b) => b.miss - a.miss)) {
    const rest = [...equations.keys()].filter((each) => each !== fringe);
    // What is left must still check itself, or there is no telling which fringe was wrong.
    const checked = rest.length > others.length && connectedTo(fringe.stations[0], rest).size > others.length;
    if (checked) equations.delete(fringe);
  }

  const { values, covariance, miss } = solve(() => 1);
  const used = [...equations.values()].flat();
  const spare = used.length - others.length * (used.length > equations.size ? 2 : 1);
  const chiSquared = used.reduce((sum, equation) => sum + miss(equation) ** 2, 0);
  const scatter = spare > 0 ? Math.max(1, Math.sqrt(chiSquared / spare)) : 1;
  return { values, covariance, kept: new Set(equations.keys()), scatter };
}
