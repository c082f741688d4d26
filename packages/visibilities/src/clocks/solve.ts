import { DifxError } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import type { BaselineFringe } from "../fringe/types.js";
import { type Equation, type Fit, fit } from "./least-squares.js";

/** What the solution needs of a fringe. */
export type ClockMeasurement = Pick<
  BaselineFringe,
  "stations" | "detected" | "mjd" | "snr" | "delayNs" | "delayErrorNs" | "ratePsPerS" | "rateErrorPsPerS"
>;

/** How late one station's signal is against the reference's, after the clocks with which it was correlated. */
export interface StationClock {
  readonly station: string;
  /** The time to which the delay refers: that at which its error is least, and independent of the rate's. */
  readonly mjd: number;
  readonly delayNs: number;
  readonly delayErrorNs: number;
  /** 0, with an error of `null`, if the data give no rate. */
  readonly ratePsPerS: number;
  readonly rateErrorPsPerS: number | null;
  /** How many fringes it rests on. */
  readonly fringes: number;
}

export interface ClockSolution {
  readonly reference: string;
  /** In the order of the stations given. The reference is among them, with zeros. */
  readonly clocks: readonly StationClock[];
  /** `not-connected` has fringes, but no chain of them leads to the reference. */
  readonly unsolved: readonly {
    readonly station: string;
    readonly reason: "no-data" | "no-fringe" | "not-connected";
  }[];
  /** Fringes that were left out for disagreeing with the rest. */
  readonly rejected: readonly ClockMeasurement[];
  /** How many times worse the fringes agree than their errors allow; at least 1. Errors have been multiplied by it. */
  readonly scatter: number;
}

export interface ClockOptions {
  /** In any letter case. By default the first station with fringes to the most others. */
  readonly reference?: string | undefined;
  /** Stations to account for even if no measurement names them. */
  readonly stations?: readonly string[] | undefined;
}

/** The atmosphere and the sources move delays and rates by this much, however strong the fringe. */
const FLOOR = { ns: 0.1, psPerS: 0.05 };
/** A weak pull of each rate towards zero, which matters only where nothing measures it. */
const UNKNOWN_PS_PER_S = 1e4;
const OUTLIER_SIGMAS = 6;

function connectedTo(reference: string, fringes: readonly ClockMeasurement[]): Set<string> {
  const reached = new Set([reference]);
  // A set's iterator visits what is added on the way.
  for (const station of reached) {
    for (const { stations } of fringes)
      if (stations.includes(station)) reached.add(stations[0]).add(stations[1]);
  }
  return reached;
}

function chooseReference(
  names: readonly string[],
  fringes: readonly ClockMeasurement[],
  wanted?: string,
): string {
  const partners = (name: string): number =>
    new Set(fringes.flatMap(({ stations }) => (stations.includes(name) ? stations : []))).size;
  const found =
    wanted === undefined
      ? names.map((name) => ({ name, count: partners(name) })).sort((a, b) => b.count - a.count)[0]?.name
      : names.find((name) => name.toUpperCase() === wanted.toUpperCase());
  if (found !== undefined) return found;
  const choices = names.length > 0 ? `the stations are ${names.join(", ")}` : "there are no stations";
  throw new DifxError("BAD_REFERENCE", `${wanted ?? "none"} cannot be the reference: ${choices}`);
}

/** Unknown 2n is the delay of station n of `others` at `epoch`, and the next is its rate. */
function equationsOf(fringe: ClockMeasurement, others: readonly string[], epoch: number): Equation[] {
  const ends = fringe.stations.flatMap((station, end) => {
    const index = others.indexOf(station);
    return index < 0 ? [] : [{ at: 2 * index, sign: end === 0 ? -1 : 1 }];
  });
  const nsPerRate = ((fringe.mjd - epoch) * SECONDS_PER_DAY) / 1000;
  const delay: Equation = {
    terms: ends.flatMap(({ at, sign }) => [[at, sign] as const, [at + 1, sign * nsPerRate] as const]),
    value: fringe.delayNs,
    error: Math.hypot(fringe.delayErrorNs, FLOOR.ns),
  };
  if (fringe.rateErrorPsPerS === null) return [delay];
  const terms = ends.map(({ at, sign }) => [at + 1, sign] as const);
  return [
    delay,
    { terms, value: fringe.ratePsPerS, error: Math.hypot(fringe.rateErrorPsPerS, FLOOR.psPerS) },
  ];
}

/** Fits, leaving out the fringes that miss by far more than the others do. */
function fitRobustly(equations: Map<ClockMeasurement, Equation[]>, stations: number): Fit {
  const priors = Array.from({ length: stations }, (_, index): Equation => {
    return { terms: [[2 * index + 1, 1]], value: 0, error: UNKNOWN_PS_PER_S };
  });
  const solve = (shrink: (equation: Equation) => number): Fit =>
    fit(2 * stations, [
      ...priors,
      ...[...equations.values()].flat().map((each) => ({ ...each, error: each.error * shrink(each) })),
    ]);
  // Reweighting leads to the fit of least absolute misses, which a wild fringe does not drag along.
  let robust = solve(() => 1);
  for (let round = 0; round < 30; round++) {
    const last = robust;
    robust = solve((equation) => Math.sqrt(Math.max(1, last.miss(equation))));
  }
  const misses = [...equations].map(([fringe, own]) => ({ fringe, miss: Math.max(...own.map(robust.miss)) }));
  misses.sort((a, b) => b.miss - a.miss);
  const limit = OUTLIER_SIGMAS * Math.max(1, 1.5 * (misses[misses.length >> 1]?.miss ?? 0));
  for (const { fringe, miss } of misses) {
    if (miss <= limit) break;
    const rest = [...equations.keys()].filter((each) => each !== fringe);
    // Among no more fringes than stations, there is no telling which is wrong.
    if (rest.length > stations && connectedTo(fringe.stations[0], rest).size > stations)
      equations.delete(fringe);
  }
  return solve(() => 1);
}

/**
 * Solves each station's delay and rate against a reference, by weighted least squares over every detected fringe.
 * @throws `DifxError` with the code `BAD_REFERENCE`.
 */
export function solveClocks(
  measurements: readonly ClockMeasurement[],
  options: ClockOptions = {},
): ClockSolution {
  const names = [
    ...new Set([...(options.stations ?? []), ...measurements.flatMap(({ stations }) => stations)]),
  ];
  const detected = measurements.filter((each) => each.detected);
  const reference = chooseReference(names, detected, options.reference);
  const reached = connectedTo(reference, detected);
  const usable = detected.filter(({ stations }) => reached.has(stations[0]));
  const solved = usable.length > 0 ? names.filter((name) => reached.has(name)) : [];
  const others = solved.filter((name) => name !== reference);
  const epoch = usable.reduce((sum, { mjd }) => sum + mjd, 0) / usable.length;

  const equations = new Map(usable.map((fringe) => [fringe, equationsOf(fringe, others, epoch)]));
  const { values, covariance, miss } = fitRobustly(equations, others.length);
  const kept = [...equations.values()].flat();
  const spare = kept.length - 2 * others.length;
  const chiSquared = kept.reduce((sum, equation) => sum + miss(equation) ** 2, 0);
  const scatter = spare > 0 ? Math.max(1, Math.sqrt(chiSquared / spare)) : 1;

  const involving = (station: string, some: readonly ClockMeasurement[]): number =>
    some.filter(({ stations }) => stations.includes(station)).length;
  const clockOf = (station: string): StationClock => {
    const at = 2 * others.indexOf(station);
    const fringes = involving(station, [...equations.keys()]);
    if (at < 0)
      return { station, mjd: epoch, delayNs: 0, delayErrorNs: 0, ratePsPerS: 0, rateErrorPsPerS: 0, fringes };
    const [delay = 0, rate = 0] = values.slice(at);
    const rateVariance = covariance(at + 1, at + 1);
    const lever = -covariance(at, at + 1) / rateVariance;
    const hasRate = Math.sqrt(rateVariance) < UNKNOWN_PS_PER_S / 100;
    return {
      station,
      mjd: epoch + (lever * 1000) / SECONDS_PER_DAY,
      delayNs: delay + lever * rate,
      delayErrorNs: scatter * Math.sqrt(Math.max(0, covariance(at, at) - lever ** 2 * rateVariance)),
      ratePsPerS: hasRate ? rate : 0,
      rateErrorPsPerS: hasRate ? scatter * Math.sqrt(rateVariance) : null,
      fringes,
    };
  };
  const unsolved = names
    .filter((name) => !solved.includes(name))
    .map((station) => {
      if (involving(station, detected) > 0) return { station, reason: "not-connected" } as const;
      return { station, reason: involving(station, measurements) > 0 ? "no-fringe" : "no-data" } as const;
    });
  const rejected = usable.filter((fringe) => !equations.has(fringe));
  return { reference, clocks: solved.map(clockOf), unsolved, rejected, scatter };
}
