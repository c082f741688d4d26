import type { JobTelescope } from "@difx/job-files";
import { type Station, secondsOf } from "./pass.js";

type Clock = Pick<JobTelescope, "clock" | "clockMjd">;

const MICROSECONDS = 1e6;
/** The epoch that vex2difx gives a clock of the .v2d that has none. */
export const DEFAULT_CLOCK_EPOCH = 50_000;
const NO_CLOCK: Clock = { clockMjd: -1, clock: [0] };

/** A clock in the .v2d has the .input's sign, and replaces the whole of the schedule's. */
function ownClock({ antenna }: Station): Clock | undefined {
  const { clockOffset, clockRate, clockAccel, clockJerk, clockEpoch } = antenna?.values ?? {};
  const terms = [clockOffset, clockRate, clockAccel, clockJerk];
  if ([...terms, clockEpoch].every((term) => term === undefined)) return undefined;
  return { clockMjd: clockEpoch ?? DEFAULT_CLOCK_EPOCH, clock: terms.map((term) => term ?? 0) };
}

/** VEX says how early a clock is, and the .input how late. */
function scheduledClock({ vex }: Station, time: number): Clock | undefined {
  const clock = vex.clocks.findLast(({ validFromMjd = 0 }) => secondsOf(validFromMjd) <= time);
  if (!clock) return undefined;
  const { offsetSeconds = 0, rate, acceleration, jerk, epochMjd = DEFAULT_CLOCK_EPOCH } = clock;
  const terms = [offsetSeconds, rate, acceleration, jerk];
  return { clockMjd: Number(epochMjd.toFixed(10)), clock: terms.map((term) => -term * MICROSECONDS) };
}

export const hasClock = (station: Station): boolean =>
  station.vex.clocks.length > 0 || ownClock(station) !== undefined;

export function isLinear(station: Station): boolean {
  const { clockAccel, clockJerk, deltaClockAccel } = station.antenna?.values ?? {};
  const scheduled = ownClock(station)
    ? []
    : station.vex.clocks.flatMap((each) => [each.acceleration, each.jerk]);
  return ![clockAccel, clockJerk, deltaClockAccel, ...scheduled].some(Boolean);
}

/** The clock polynomial of a job that starts at `time`. The deltas have the .input's sign. */
export function clockAt(station: Station, time: number): Clock {
  const base = ownClock(station) ?? scheduledClock(station, time);
  if (!base) return NO_CLOCK;
  const { deltaClock, deltaClockRate, deltaClockAccel } = station.antenna?.values ?? {};
  const deltas = [deltaClock, deltaClockRate, deltaClockAccel];
  const terms = base.clock.map((term, power) => term + (deltas[power] ?? 0));
  const order = Math.max(1, terms.findLastIndex(Boolean));
  return { ...base, clock: terms.slice(0, order + 1) };
}
