import { parseLogLine } from "@difx/job-files";
import { decodeText, splitLines } from "@difx/text";
import type { HostFiles } from "./files.js";
import { jobFile, jobName } from "./job-paths.js";
import type { RunOutcome } from "./outcome.js";

/** The last STATUS entry of a job's .difxlog. */
export interface JobStatus {
  readonly name: string;
  readonly input: string;
  readonly hasLog: boolean;
  /** `undefined` if there is no log, or it has no status. */
  readonly last: { readonly state: string; readonly text: string; readonly stamp: string } | undefined;
}

const FIRST_WINDOW = 16 * 1024;
const LARGEST_WINDOW = 4 * 1024 * 1024;
/** More than any line that difxlog writes, even in UTF-16. */
const OVERLAP = 8 * 1024;

function lastStatusIn(bytes: Uint8Array, cutAtStart: boolean, cutAtEnd: boolean): JobStatus["last"] {
  const { text } = decodeText(bytes);
  if (!/status/i.test(text)) return undefined;
  const lines = splitLines(text).slice(cutAtStart ? 1 : 0, cutAtEnd ? -1 : undefined);
  for (const line of lines.reverse()) {
    const entry = /status/i.test(line) ? parseLogLine(line) : undefined;
    if (entry?.kind === "status") return { state: entry.state, text: entry.text, stamp: entry.stamp };
  }
  return undefined;
}

/** Reads the log backwards, so the cost depends on how far from its end the last status is, not on its length. */
export async function readJobStatus(
  files: Pick<HostFiles, "readFile" | "stat">,
  input: string,
): Promise<JobStatus> {
  const path = jobFile(input, ".difxlog");
  const log = await files.stat(path);
  const size = log?.size ?? 0;
  let last: JobStatus["last"];
  let end = size;
  for (let window = FIRST_WINDOW; end > 0 && !last; window = Math.min(window * 4, LARGEST_WINDOW)) {
    const offset = Math.max(0, end - window - (end % 2));
    last = lastStatusIn(await files.readFile(path, { offset, length: end - offset }), offset > 0, end < size);
    end = offset === 0 ? 0 : offset + OVERLAP;
  }
  return { name: jobName(input), input, hasLog: log !== undefined, last };
}

const LAST_WORDS = {
  done: "Done",
  "done-with-errors": "Done",
  failed: "Crashed",
  stopped: "Terminated",
} as const;

/** The STATUS line with which a launcher closes a job's log. */
export function verdictStatus({ state, reason = "" }: RunOutcome): {
  readonly state: string;
  readonly text: string;
} {
  return { state: LAST_WORDS[state], text: state === "done-with-errors" ? `with errors: ${reason}` : reason };
}
