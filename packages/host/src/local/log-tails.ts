import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { jobFile } from "../core/job-paths.js";
import { type JobStatus, readJobStatus } from "../core/log-status.js";

// Reading a log as any other file takes six trips through Node's thread pool, which for a thousand jobs is most of the time
// that a status takes. A last status is nearly always at the very end, so that is looked at directly first.

const TAIL_BYTES = 1024;
/** A server has to check a link before it is followed. And opening a pipe must not wait. */
const FLAGS = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
/** Other work gets a turn after this many files. */
const SLICE = 50;
/** If most reads take longer than this the disk is a remote one, where reads in parallel are quicker. */
const SLOW_MS = 1;

/** The whole lines at the end of a file; `undefined` if it is a link, or cannot be read. */
function tailOf(path: string): Uint8Array | undefined {
  let file: number | undefined;
  try {
    file = openSync(path, FLAGS);
    const offset = Math.max(0, fstatSync(file).size - TAIL_BYTES);
    const buffer = Buffer.allocUnsafe(TAIL_BYTES);
    const bytes = buffer.subarray(0, readSync(file, buffer, 0, TAIL_BYTES, offset));
    const cut = offset === 0 ? 0 : bytes.indexOf("\n");
    return cut < 0 ? undefined : bytes.subarray(cut);
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function statusIn(tail: Uint8Array, input: string): Promise<JobStatus> {
  const file = { path: "", kind: "file", size: tail.length, modified: 0 } as const;
  return readJobStatus({ stat: async () => file, readFile: async () => tail }, input);
}

/** The statuses that the ends of these jobs' logs show, by .input. The rest need `readJobStatus`. */
export async function statusesInTails(inputs: readonly string[]): Promise<Map<string, JobStatus>> {
  const found = new Map<string, JobStatus>();
  let slow = 0;
  for (const [done, input] of inputs.entries()) {
    if (slow > 5 + done / 2) break;
    if (done % SLICE === SLICE - 1) await nextTurn();
    const began = performance.now();
    const tail = tailOf(jobFile(input, ".difxlog"));
    if (performance.now() - began > SLOW_MS) slow++;
    const status = tail && (await statusIn(tail, input));
    if (status?.last) found.set(input, status);
  }
  return found;
}
