/** One measurement: the sum of some unknowns, each times a factor, is `value`. */
export interface Equation {
  readonly terms: readonly (readonly [unknown: number, factor: number])[];
  readonly value: number;
  readonly error: number;
}

export interface Fit {
  readonly values: readonly number[];
  covariance(a: number, b: number): number;
  /** By how many of its errors an equation is missed. */
  miss(equation: Equation): number;
}

/** Inverts a positive definite matrix in place, by the sweep operator, which needs no pivoting for one. */
function invert(matrix: Float64Array[]): void {
  for (const [k, pivotRow] of matrix.entries()) {
    const pivot = pivotRow[k] as number;
    pivotRow[k] = 1;
    for (const [column, value] of pivotRow.entries()) pivotRow[column] = value / pivot;
    for (const row of matrix) {
      if (row === pivotRow) continue;
      const factor = row[k] as number;
      row[k] = 0;
      for (let column = 0; column < row.length; column++) {
        row[column] = (row[column] as number) - factor * (pivotRow[column] as number);
      }
    }
  }
}

/** Weighted least squares. The equations must fix every unknown. */
export function fit(unknowns: number, equations: readonly Equation[]): Fit {
  const normal = Array.from({ length: unknowns }, () => new Float64Array(unknowns));
  const sums = new Float64Array(unknowns);
  for (const { terms, value, error } of equations) {
    for (const [a, factor] of terms) {
      const row = normal[a] as Float64Array;
      sums[a] = (sums[a] as number) + (factor * value) / error ** 2;
      for (const [b, other] of terms) row[b] = (row[b] as number) + (factor * other) / error ** 2;
    }
  }
  invert(normal);
  const values = normal.map((row) => row.reduce((sum, cell, at) => sum + cell * (sums[at] as number), 0));
  return {
    values,
    covariance: (a, b) => normal[a]?.[b] ?? 0,
    miss: ({ terms, value, error }) =>
      Math.abs(terms.reduce((left, [unknown, factor]) => left - factor * (values[unknown] ?? 0), value)) /
      error,
  };
}
