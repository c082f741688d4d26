import type { DifxMessage } from "@difx/messages";
import type { OutputLine } from "./host.js";
import type { JobFacts } from "./job.js";
import type { Layout } from "./layout.js";
import type { RunOutcome } from "./outcome.js";

/** Why a run is being ended from outside. */
export type StopCause = "request" | "fatal" | "silence" | "no-exit";

/** Something that happened in a run, without its time. */
export type RunHappening =
  | { readonly kind: "config-check" }
  /** It waits for Slurm. After a launch, this means that the job is to start again. */
  | { readonly kind: "pending"; readonly reason: string; readonly slurmJob?: string | undefined }
  /** Slurm has given it nodes. */
  | { readonly kind: "placed"; readonly layout: Layout; readonly slurmJob: string }
  | { readonly kind: "launch"; readonly command: readonly string[] }
  | {
      readonly kind: "status";
      readonly state: string;
      readonly text: string;
      readonly visibilityMjd: number;
      readonly jobStartMjd?: number | undefined;
      readonly jobStopMjd?: number | undefined;
      /** By datastream index; empty except in a Running status. */
      readonly weights: readonly number[];
    }
  | { readonly kind: "alert"; readonly severity: number; readonly rank: number; readonly text: string }
  /** A line from a program. Its level is a guess from the stream and words, and never decides the outcome. */
  | (OutputLine & { readonly kind: "output"; readonly level: "info" | "warning" | "error" })
  /** A remark from the launcher itself. */
  | { readonly kind: "notice"; readonly level: "info" | "warning"; readonly text: string }
  /** Any other sign of life. */
  | { readonly kind: "activity" }
  | { readonly kind: "stopping"; readonly cause: StopCause }
  | { readonly kind: "exit"; readonly code: number | null; readonly signal: string | null }
  | { readonly kind: "end"; readonly outcome: RunOutcome };

/** `at` is in milliseconds since 1970. */
export type RunEvent = RunHappening & { readonly at: number };

/** DiFX cuts a message's identifier to this length. */
export const MAX_JOB_NAME = 31;

/** A message belongs to the job whose .input it names or, if it names none, whose name it has. */
export function isMessageOfJob(message: DifxMessage, job: Pick<JobFacts, "name" | "input">): boolean {
  if (message.header.identifier !== job.name.slice(0, MAX_JOB_NAME)) return false;
  const input = "input" in message ? message.input : undefined;
  return !input?.startsWith("/") || input === job.input;
}

/** What one of a job's messages means for its run. */
export function happeningOfMessage(message: DifxMessage): RunHappening {
  if (message.kind === "alert") {
    return {
      kind: "alert",
      severity: message.severity,
      rank: message.header.mpiProcessId,
      text: message.text,
    };
  }
  if (message.kind !== "status") return { kind: "activity" };
  const { state, text, visibilityMjd, jobStartMjd, jobStopMjd } = message;
  // DiFX leaves out a weight that is negative or not a number; neither stands for usable data.
  const weights: number[] = [];
  for (const { datastream, weight } of message.weights) {
    if (datastream >= 0 && datastream < 1024) weights[datastream] = Number.isFinite(weight) ? weight : 0;
  }
  const filled = Array.from(weights, (weight) => weight ?? 0);
  return { kind: "status", state, text, visibilityMjd, jobStartMjd, jobStopMjd, weights: filled };
}

const PRINTED_LEVELS = ["FATAL", "SEVERE", "ERROR", "WARNING", "INFO", "VERBOSE", "DEBUG"];
const PRINTED_ALERT = /^\[\S* +(-?\d+)\] +([A-Z]+) +(.*)$/;

/** What a line of a program's output means. Ranks print FATAL alerts, and all others if they cannot send them. */
export function happeningOfLine(line: OutputLine): RunHappening {
  const [, rank, level = "", text = ""] = PRINTED_ALERT.exec(line.text) ?? [];
  const severity = PRINTED_LEVELS.indexOf(level);
  if (severity >= 0) return { kind: "alert", severity, rank: Number(rank), text };
  if (line.stream === "stdout") return { kind: "output", level: "info", ...line };
  return { kind: "output", level: /warning/i.test(line.text) ? "warning" : "error", ...line };
}
