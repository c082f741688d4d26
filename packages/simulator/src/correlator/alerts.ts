import { SEVERITY_NAMES } from "@difx/messages";

export const FATAL = 0;
export const SEVERE = 1;
export const ERROR = 2;
export const WARNING = 3;
export const INFO = 4;

export interface Alert {
  readonly severity: number;
  readonly text: string;
}

/** An alert as DiFX prints it: errors on stderr, the rest on stdout. */
export function printAlert(host: string, rank: number, { severity, text }: Alert): void {
  const stream = severity <= ERROR ? process.stderr : process.stdout;
  stream.write(`[${host} ${rank}] ${SEVERITY_NAMES[severity]?.padStart(7)} ${text}\n`);
}
