/** What a fringe at one delay and rate would explain of a band. */
export interface Explained {
  /** The part of the band's whole power, from 0 to 1. */
  readonly share: number;
  /** The number of values in the band. */
  readonly count: number;
}

/** The logarithm of the chance that `bands` exponential numbers, of mean 1, add up to more than `excess`. */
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
 * The chance that noise alone explains as much of some bands anywhere in a search. `cells` holds the number of
 * independent cells along each axis.
 */
export function falseAlarmOf(bands: readonly Explained[], cells: readonly number[]): number {
  let excess = 0;
  let height = 0;
  for (const { share, count } of bands) {
    const rest = Math.max(1 - share, 1e-12);
    // For noise this is exponential with a mean of 1, however few the values and whatever the level of the noise.
    excess -= (count - 1) * Math.log(rest);
    height += ((count - 1) * share) / rest;
  }
  if (!(excess > bands.length)) return 1;
  // Refining between cells tries more places than there are cells, the more so the narrower a peak's top is.
  const perCell = Math.max(1, Math.sqrt(((Math.PI / 3) * (height - bands.length + 1) ** 2) / height));
  const trials = cells.reduce((product, count) => product * (count > 1 ? count * perCell : 1), 1);
  return -Math.expm1(-trials * Math.exp(logTail(excess, bands.length)));
}
