import type { Span } from "../correlator/schedule.js";
import { type Pass, type Station, secondsOf } from "./pass.js";

/** From the end of each module to the start of the next. */
function moduleChanges({ supplies }: Station): Span[] {
  return supplies.flatMap(({ source, recordings }) =>
    source === "MODULE"
      ? recordings.slice(1).map(({ from }, index) => ({ from: recordings[index]?.to ?? from, to: from }))
      : [],
  );
}

/** One break serves every change that is under way at that time. */
function fewestBreaks(changes: readonly Span[]): number[] {
  const times: number[] = [];
  for (const { from, to } of changes.toSorted((a, b) => a.to - b.to)) {
    if (from > (times.at(-1) ?? Number.NEGATIVE_INFINITY)) times.push(to);
  }
  return times;
}

/** The times that no job may run across, in order. */
export function breaksOf({ v2d, stations }: Pass): number[] {
  // vex2difx 3.1 overlooks a new clock or module at a station whose code is not in capitals in the schedule.
  const noticed = stations.filter(({ code, vex }) => vex.code === code);
  const mjds = [
    ...v2d.globals.values.break,
    ...stations.flatMap(({ antenna }) => [antenna?.values.mjdStart, antenna?.values.mjdStop]),
    ...noticed.flatMap(({ vex }) => vex.clocks.map(({ validFromMjd }) => validFromMjd)),
  ];
  const times = mjds.filter((mjd) => mjd !== undefined).map(secondsOf);
  return [...times, ...fewestBreaks(noticed.flatMap(moduleChanges))].sort((a, b) => a - b);
}
