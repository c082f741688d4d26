import { readFileSync } from "node:fs";

/** The text of `count` parts. */
export const many = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** The median milliseconds of `runs` calls of `work`, after one call to warm up. */
export async function timeMs(work, runs = 7) {
  await work();
  const times = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

/** Prints one figure, with an optional target or remark. */
export function report(what, value, unit, note = "") {
  const figure = Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 6 });
  console.log(`  ${what.padEnd(62)} ${`${figure} ${unit}`.padEnd(16)} ${note}`.trimEnd());
}

/** The CPU milliseconds of one call, garbage collection included. Other work disturbs this less than the clock. */
export function cpuOnce(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** The CPU milliseconds of the children that have ended. Linux counts them in hundredths of a second. */
export function childrenCpu() {
  const fields = readFileSync("/proc/self/stat", "utf8").split(") ").at(-1).split(" ");
  return 10 * (Number(fields[13]) + Number(fields[14]));
}

/**
 * Reports what ten times the input costs: the median over some rounds, and their range.
 *
 * The large input is timed beside ten runs on the small one, whose results are all kept. One small run would be
 * over before the garbage collector first ran, and so would be spared a cost that is not the reader's. The sides
 * take turns, so that a change in the machine's speed touches both. A turn opens with a run that is not timed, which
 * meets the other side's garbage; forcing a collection instead would throw compiled code away, and double both times.
 * Linear work gives 10 and no less, so the target is missed beyond doubt only if the whole range is over it.
 */
export function reportGrowth(what, work, [small, large], { rounds, runs }) {
  const turn = (once) => {
    once();
    return cpuOnce(() => {
      for (let run = 0; run < runs; run++) once();
    });
  };
  const tenSmall = () => Array.from({ length: 10 }, () => work(small));
  const times = Array.from({ length: rounds }, () => [turn(tenSmall), turn(() => work(large))]);
  const ratios = times.map(([ten, one]) => (10 * one) / ten);
  const range = `${Math.min(...ratios).toFixed(1)} to ${Math.max(...ratios).toFixed(1)}`;
  const largeMs = median(times.map(([, one]) => one / runs));
  report(what, median(ratios), "x", `${range}; ${largeMs.toFixed(0)} ms for the large input`);
}
