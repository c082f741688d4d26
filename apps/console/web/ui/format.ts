// Times are in UTC, as everything at a correlator is. `formatDuration` is in @difx/time.

/** `14:03:59`. */
export function formatClock(at: number): string {
  return new Date(at).toISOString().slice(11, 19);
}

/** `2027-01-05 14:03:59`. */
export function formatTime(at: number): string {
  return new Date(at).toISOString().slice(0, 19).replace("T", " ");
}

/** `1,200`. `toLocaleString` would load the locale's tables, which delays the first screen. */
export function formatWhole(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** `1 job`, `1,200 jobs`. */
export function formatCount(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatWhole(count)} ${count === 1 ? noun : plural}`;
}

/** `940 B`, `1.2 MB`. */
export function formatBytes(bytes: number): string {
  const power = Math.min(5, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  const value = bytes / 1000 ** power;
  return `${value.toFixed(power > 0 && value < 100 ? 1 : 0)} ${["B", "kB", "MB", "GB", "TB", "PB"][power]}`;
}
