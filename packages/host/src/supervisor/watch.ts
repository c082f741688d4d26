import { existsSync } from "node:fs";
import type { HostFiles } from "../core/files.js";
import type { StopCause } from "../core/run-events.js";
import { HEARTBEAT_MS, runFile, STOP_REQUEST } from "../core/run-record.js";
import { runDeadline } from "../core/watchdog.js";
import type { Assignment } from "./assignment.js";
import type { Journal } from "./journal.js";

const LOOK_MS = 250;
/** Growth counts from when it is seen, so output is measured this many times in the silence that would end a run. */
const MEASUREMENTS = 20;

/** Looks out for a hang and for a stop file, and keeps the heartbeat. Returns a function that ends the watch. */
export function keepWatch(
  files: HostFiles,
  { job, record, silenceSeconds }: Assignment,
  journal: Journal,
  stop: (cause: StopCause) => void,
): () => void {
  let outputBytes = 0;
  let lookedAt = Date.now();
  let measuredAt = 0;
  let measuring = false;

  // Where no message gets through, output that grows still shows that the job is alive.
  const checkSilence = async (): Promise<void> => {
    measuring = true;
    measuredAt = Date.now();
    const entries = job.output ? await files.readDirectory(job.output).catch(() => []) : [];
    const bytes = entries.reduce((sum, { size }) => sum + size, 0);
    if (bytes !== outputBytes) journal.add({ kind: "activity" });
    outputBytes = bytes;
    const deadline = runDeadline(journal.state, silenceSeconds);
    if (deadline && deadline.at <= measuredAt) stop(deadline.cause);
    measuring = false;
  };

  const look = (): void => {
    // After being suspended, let the waiting messages in before judging.
    const overslept = Date.now() - lookedAt > 4 * LOOK_MS;
    lookedAt = Date.now();
    if (existsSync(runFile(job.input, record.number, STOP_REQUEST))) stop("request");
    const deadline = runDeadline(journal.state, silenceSeconds);
    if (overslept || !deadline) return;
    const { aliveAt = 0 } = journal.state;
    const isDue = deadline.at <= lookedAt;
    const isStale = lookedAt - Math.max(aliveAt, measuredAt) >= (deadline.at - aliveAt) / MEASUREMENTS;
    if (deadline.cause !== "silence" && isDue) stop(deadline.cause);
    if (deadline.cause === "silence" && (isDue || isStale) && !measuring) void checkSilence();
  };

  const timers = [setInterval(look, LOOK_MS), setInterval(() => journal.events.touch(), HEARTBEAT_MS)];
  return () => {
    for (const timer of timers) clearInterval(timer);
  };
}
