/** The time that a recording covers. */
export interface RecordedTime {
  readonly startMjd: number;
  readonly stopMjd: number;
}

/** The first line of a file that stands for a recording. */
export const TOKEN_DATA = "A stand-in for voltages, from @difx/simulator.\n";

export function formatToken({ startMjd, stopMjd }: RecordedTime): string {
  return `${TOKEN_DATA}MJD ${startMjd.toFixed(8)} to ${stopMjd.toFixed(8)}\n`;
}

export function readToken(head: Buffer): RecordedTime | undefined {
  const text = head.toString("latin1", 0, 256);
  const times = text.startsWith(TOKEN_DATA) ? /^MJD (\d+\.\d+) to (\d+\.\d+)$/m.exec(text) : null;
  return times ? { startMjd: Number(times[1]), stopMjd: Number(times[2]) } : undefined;
}
