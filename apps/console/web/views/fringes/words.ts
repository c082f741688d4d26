import { type BandLabel, formatMeasured } from "@difx/visibilities";

/** With a true minus sign, and none before a zero. */
export function signed(value: number, decimals: number): string {
  const size = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(size) > 0 ? `−${size}` : size;
}

/** `formatMeasured`, with a true minus sign. */
export function measured(value: number, error: number | null): string {
  return formatMeasured(value, error).replace("-", "−");
}

export function formatSnr(snr: number): string {
  return snr.toFixed(snr < 100 ? 1 : 0);
}

export function bandOf({ frequencyMHz, sideband }: BandLabel): string {
  return `${frequencyMHz} MHz ${sideband}SB`;
}
