/** How a station's signal really arrives, before any clock in the .input is applied. */
export interface StationFringe {
  /** Microseconds by which it is late. A `deltaClock` of the opposite sign removes it. */
  readonly delayUs?: number | undefined;
  /** Microseconds per second by which that grows. A `deltaClockRate` of the opposite sign removes it. */
  readonly rateUsPerS?: number | undefined;
  /** When the delay is `delayUs`. By default the epoch of the station's clock, or without one the job's start. */
  readonly epochMjd?: number | undefined;
}

/** By station. `"none"` is a station that records only noise, and `"*"` stands for every one that is not named. */
export type Fringes = Readonly<Record<string, StationFringe | "none">>;

/** One station of the examples has a clock error, so that there is something to find. */
export const DEFAULT_FRINGES: Fringes = { BB: { delayUs: 0.4, rateUsPerS: 2e-6 } };

export function fringeOf(fringes: Fringes, station: string): StationFringe | "none" {
  const named = Object.keys(fringes).find((name) => name.toUpperCase() === station.toUpperCase());
  return fringes[named ?? "*"] ?? {};
}

/** `DELAY[:RATE[:MJD]]` or `none`. */
export function parseFringe(text: string): StationFringe | "none" | undefined {
  if (text.toLowerCase() === "none") return "none";
  const numbers = text.split(":").map((field) => (field.trim() === "" ? Number.NaN : Number(field)));
  if (numbers.length > 3 || !numbers.every(Number.isFinite)) return undefined;
  const [delayUs, rateUsPerS, epochMjd] = numbers;
  return { delayUs, rateUsPerS, epochMjd };
}

export function formatFringe(fringe: StationFringe | "none"): string {
  if (typeof fringe === "string") return fringe;
  const { delayUs = 0, rateUsPerS = 0, epochMjd } = fringe;
  return [delayUs, rateUsPerS, ...(epochMjd === undefined ? [] : [epochMjd])].join(":");
}
