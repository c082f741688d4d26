import { type HostFiles, readRuns } from "@difx/host/core";
import type { QueuedJob } from "../queue/queued-job.js";
import type { Attempt, ListedJob } from "./listed-job.js";

/** How much of the end of an attempt's log is copied. */
const KEPT_BYTES = { done: 4 * 1024, other: 64 * 1024 };

/** What the job's files hold before an attempt, so that what the attempt adds can be told from it. */
export async function markBeginning(
  files: HostFiles,
  job: ListedJob,
): Promise<NonNullable<ListedJob["begun"]>> {
  const [latest, log] = await Promise.all([readRuns(files, job.input).next(), files.stat(job.log)]);
  return { at: Date.now(), afterRun: latest.value?.number ?? 0, logBytes: log?.size ?? 0 };
}

async function logOf(files: HostFiles, job: ListedJob, ended: QueuedJob): Promise<Attempt["log"]> {
  const { log: file } = ended;
  const to = (await files.stat(file))?.size ?? 0;
  // A rebuild sets the log aside, and a new one begins.
  const wasRebuilt = ended.rebuilt && JSON.stringify(ended.rebuilt) !== JSON.stringify(job.rebuilt);
  const from = wasRebuilt || (job.begun?.logBytes ?? 0) > to ? 0 : (job.begun?.logBytes ?? 0);
  const offset = Math.max(from, to - KEPT_BYTES[ended.state === "done" ? "done" : "other"]);
  const text =
    to > offset ? new TextDecoder().decode(await files.readFile(file, { offset, length: to - offset })) : "";
  return { file, from, to, text: offset > from ? text.slice(text.indexOf("\n") + 1) : text };
}

export async function describeAttempt(files: HostFiles, job: ListedJob, ended: QueuedJob): Promise<Attempt> {
  const { state, reason, cause, warnings, launchedAt, endedAt = Date.now(), layout } = ended;
  return {
    job: job.id,
    number: job.attempts + 1,
    ...{ state, reason, cause, warnings, launchedAt, endedAt, layout },
    startedAt: job.begun?.at ?? endedAt,
    log: await logOf(files, job, ended).catch(() => ({ file: ended.log, from: 0, to: 0, text: "" })),
  };
}
