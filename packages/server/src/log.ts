/** One thing that happened at a server. Its texts can come from a client: escape them before showing them. */
export interface LogEntry {
  readonly time: Date;
  /** The connection's address and port, or `server`. */
  readonly client: string;
  /** One word, such as `connect`, `write`, `start` or `stop`. */
  readonly action: string;
  /** What it was done to, usually a path. */
  readonly subject: string;
  /** `refused` is by the server's own rules. */
  readonly result: "ok" | "failed" | "refused";
  /** Why it failed or was refused, or how it ended. */
  readonly detail?: string | undefined;
}

/** Writes an entry about one client. */
export type Log = (action: string, subject: string, result?: LogEntry["result"], detail?: string) => void;

const LONGEST_TEXT = 2000;

export function logFor(client: string, write: ((entry: LogEntry) => void) | undefined): Log {
  return (action, subject, result = "ok", detail = undefined) => {
    const texts = { subject: subject.slice(0, LONGEST_TEXT), detail: detail?.slice(0, LONGEST_TEXT) };
    try {
      write?.({ time: new Date(), client, action, result, ...texts });
    } catch {
      // A log that cannot be written must not fail work that has been done.
    }
  };
}
