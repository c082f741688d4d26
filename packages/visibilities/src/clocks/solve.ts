import { DifxError } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { type ClockMeasurement, connectedTo, fitClocks, UNKNOWN_PS_PER_S } from "./network.js";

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

  const { values, covariance, kept, scatter } = fitClocks(usable, others, epoch);

  const involving = (station: string, some: readonly ClockMeasurement[]): number =>
    some.filter(({ stations }) => stations.includes(station)).length;
  const clockOf = (station: string): StationClock => {
    const at = 2 * others.indexOf(station);
    const fringes = involving(station, [...kept]);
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
  const rejected = usable.filter((fringe) => !kept.has(fringe));
  return { reference, clocks: solved.map(clockOf), unsolved, rejected, scatter };
}
