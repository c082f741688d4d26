import { type Interval, secondsInCommon } from "./selection.js";

/** The time that some recordings cover between them, for quick questions about many scans. */
export class Timeline {
  /** In order, and apart from each other. */
  readonly #intervals: { startMjd: number; stopMjd: number }[] = [];

  constructor(intervals: readonly Interval[]) {
    for (const { startMjd, stopMjd } of intervals.toSorted((a, b) => a.startMjd - b.startMjd)) {
      const last = this.#intervals.at(-1);
      if (last && startMjd <= last.stopMjd) last.stopMjd = Math.max(last.stopMjd, stopMjd);
      else if (stopMjd > startMjd) this.#intervals.push({ startMjd, stopMjd });
    }
  }

  secondsIn(wanted: Interval): number {
    let [low, high] = [0, this.#intervals.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#intervals[middle] as Interval).stopMjd <= wanted.startMjd) low = middle + 1;
      else high = middle;
    }
    let seconds = 0;
    for (
      let next = this.#intervals[low];
      next && next.startMjd < wanted.stopMjd;
      next = this.#intervals[++low]
    ) {
      seconds += secondsInCommon(next, wanted);
    }
    return seconds;
  }
}
