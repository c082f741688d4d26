/**
 * How far a band's power at one delay and rate stands out. `share` is the part of the band's whole power that a
 * fringe there would explain, and `count` the number of values. For noise the result is exponential with a mean
 * of 1, however few the values and whatever the level of the noise.
 */
export function excessOf(share: number, count: number): number {
  return -(count - 1) * Math.log1p(-Math.min(share, 1 - 1e-12));
}

/** The logarithm of the chance that `bands` such numbers add up to more than `excess`. */
function logTail(excess: number, bands: number): number {
  let logTerm = 0;
  let logSum = 0;
  for (let order = 1; order < bands; order++) {
    logTerm += Math.log(excess / order);
    logSum = Math.max(logSum, logTerm) + Math.log1p(Math.exp(-Math.abs(logSum - logTerm)));
  }
  return logSum - excess;
}

/**
 * The chance that noise alone reaches `excess`, summed over `bands`, anywhere in a search. `cells` holds the
 * number of independent cells along each axis.
 */
export function falseAlarmOf(excess: number, bands: number, cells: readonly number[]): number {
  if (!(excess > bands)) return 1;
  // Refining between cells tries more places than there are cells, the more so the narrower a peak's top is.
  const perCell = Math.max(1, Math.sqrt(((Math.PI / 3) * (excess - bands + 1) ** 2) / excess));
  const trials = cells.reduce((product, count) => product * (count > 1 ? count * perCell : 1), 1);
  return -Math.expm1(-trials * Math.exp(logTail(excess, bands)));
}
