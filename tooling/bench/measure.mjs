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
