import type { BandLabel, NamedProduct } from "@difx/visibilities";

/** With a true minus sign, and none before a zero. */
export function signed(value: number, decimals: number): string {
  const size = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(size) > 0 ? `−${size}` : size;
}

/** A value to the second digit of its error. An error of `null` means that it was not measured. */
export function measured(value: number, error: number | null): string {
  if (error === null) return "–";
  const decimals = error > 0 ? Math.max(0, Math.min(6, 1 - Math.floor(Math.log10(error)))) : 0;
  return `${signed(value, decimals)} ± ${error.toFixed(decimals)}`;
}

export function formatSnr(snr: number): string {
  return snr.toFixed(snr < 100 ? 1 : 0);
}

export function bandOf({ frequencyMHz, sideband }: BandLabel): string {
  return `${frequencyMHz} MHz ${sideband}SB`;
}

export function nameOf(product: NamedProduct): string {
  return `${product.stations.join("-")} ${bandOf(product)} ${product.polarisation}`;
}
