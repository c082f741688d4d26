import { words } from "../rows.js";
import type { Cursor } from "./cursor.js";
import { atoi } from "./values.js";

/** Follows mpifxcorr through a .threads file. `ended` is whether its last line has a line end. */
export function walkThreads(at: Cursor, ended: boolean): void {
  const { lines, findings } = at;
  const count = at.count("NUMBER OF CORES");
  lines.slice(at.line, at.line + Math.max(count, 0)).forEach((text, index) => {
    const line = at.line + index + 1;
    if (atoi(text) < 1) {
      findings.error(
        "STRAY_LINE",
        line,
        `mpifxcorr gives a rank ${atoi(text)} threads for this line; remove it`,
      );
    } else if (line === lines.length && !ended) {
      findings.error(
        "NO_LAST_NEWLINE",
        line,
        "mpifxcorr reports an error and uses 1 thread here; end the line",
      );
    }
  });
  const unread = lines.findIndex((text, index) => index >= at.line + count && atoi(text) > 0);
  if (unread >= 0)
    findings.warning(
      "UNREAD",
      unread + 1,
      `mpifxcorr reads only ${count} thread counts; check the first line`,
    );
}

/** Follows startdifx and Open MPI's line-by-line placement through a .machines file. */
export function walkMachines({ lines, findings }: Cursor, ended: boolean): void {
  lines.forEach((text, index) => {
    const line = index + 1;
    const [host] = words(text, 1);
    if (host === undefined || host.startsWith("#")) {
      findings.error("STRAY_LINE", line, "startdifx counts this line as a rank; remove it");
    } else if (!/^[^\s#]+(?:$| +\S)/.test(text)) {
      findings.error(
        "MISREAD_VALUE",
        line,
        "Open MPI cannot place this rank; leave the host's name alone on the line",
      );
    } else if (line === lines.length && !ended) {
      findings.error("NO_LAST_NEWLINE", line, "Open MPI drops the last character of this line; end the line");
    }
  });
}
