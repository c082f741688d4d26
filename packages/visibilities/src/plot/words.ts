import type { BandLabel } from "../fringe/types.js";

/** A value to the second digit of its error, such as `-0.4001 ± 0.0012`. An error of `null`, not measured, gives `-`. */
export function formatMeasured(value: number, error: number | null): string {
  if (error === null) return "-";
  const decimals = error > 0 ? Math.max(0, Math.min(6, 1 - Math.floor(Math.log10(error)))) : 0;
  const size = Math.abs(value).toFixed(decimals);
  const sign = value < 0 && Number(size) > 0 ? "-" : "";
  return `${sign}${size}${error > 0 ? ` ± ${error.toFixed(decimals)}` : ""}`;
}

/** Such as `FD-PT 8419.49 MHz USB RR`. */
export function formatProduct(product: BandLabel & { readonly stations: readonly string[] }): string {
  const { stations, frequencyMHz, sideband, polarisation } = product;
  return `${stations.join("-")} ${frequencyMHz} MHz ${sideband}SB ${polarisation}`;
}
