import type { HostFiles } from "@difx/host/core";
import { parseLogLine } from "@difx/job-files";

const BAD_STATES = ["Aborting", "Crashed"];
const STOPPED_STATES = ["Terminating", "Terminated"];
/** Most lines have none of these, and need not be parsed. */
const TELLING = /FATAL|SEVERE|ERROR|WARNING|STATUS/i;
/** A search gives up this far into a log. */
const MOST_SEARCHED = 64 * 2 ** 20;

/** Whether a line of a .difxlog tells of something wrong. */
export function logLineLevel(line: string): "error" | "warning" | undefined {
  const entry = TELLING.test(line) ? parseLogLine(line) : undefined;
  if (entry?.kind === "alert")
    return entry.severity < 3 ? "error" : entry.severity === 3 ? "warning" : undefined;
  if (entry?.kind !== "status") return undefined;
  return BAD_STATES.includes(entry.state)
    ? "error"
    : STOPPED_STATES.includes(entry.state)
      ? "warning"
      : undefined;
}

/**
 * Where to open a run's part of a log, for a reader who is shown `pageBytes` at a time: the start of a line from which
 * a page holds the run's first error. `undefined` if the run has none.
 */
export async function findErrorPage(
  files: Pick<HostFiles, "readFile">,
  { file, from, to }: { readonly file: string; readonly from: number; readonly to: number },
  pageBytes: number,
): Promise<number | undefined> {
  for (let offset = from; offset < Math.min(to, from + MOST_SEARCHED); ) {
    const bytes = await files.readFile(file, { offset, length: Math.min(pageBytes, to - offset) });
    if (bytes.length === 0) break;
    const end = (offset + bytes.length < to && bytes.lastIndexOf(0x0a) + 1) || bytes.length;
    const lines = new TextDecoder().decode(bytes.subarray(0, end)).split(/\r?\n/);
    if (lines.some((line) => logLineLevel(line) === "error")) return offset;
    offset += end;
  }
  return undefined;
}
