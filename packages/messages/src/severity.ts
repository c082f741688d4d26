/** The words that DiFX's logs use, indexed by an alert's severity. */
export const SEVERITY_NAMES = ["FATAL", "SEVERE", "ERROR", "WARNING", "INFO", "VERBOSE", "DEBUG"] as const;

/** How an alert is shown to an operator. */
export type AlertLevel = "error" | "warning" | "info" | "hidden";

/** Severities 0 to 2 are errors, 3 is a warning and 4 information. Verbose and debug alerts are hidden. */
export function alertLevel(severity: number): AlertLevel {
  if (severity <= 2) return "error";
  if (severity === 3) return "warning";
  return severity === 4 ? "info" : "hidden";
}
