export const MONTHS: readonly string[] = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
export const WEEKDAYS: readonly string[] = "Sun Mon Tue Wed Thu Fri Sat".split(" ");

/** 1 to 12 for a three-letter name in any case; otherwise 0. */
export function monthNumber(name: string): number {
  return MONTHS.findIndex((month) => month.toLowerCase() === name.toLowerCase()) + 1;
}

export function pad(value: number, width = 2, decimals = 0): string {
  return value.toFixed(decimals).padStart(decimals > 0 ? width + 1 + decimals : width, "0");
}
