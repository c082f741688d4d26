import type { OutputLine } from "../host.js";
import { quoteOutput } from "../quote-output.js";

/** How one of Slurm's commands ended, and what it printed. */
export interface Reply {
  readonly code: number | null;
  readonly output: readonly OutputLine[];
}

export type Submission =
  | { readonly kind: "accepted"; readonly job: string; readonly cluster: string | undefined }
  /** `later` is worth trying again. After a timeout, the job may even have been accepted. */
  | { readonly kind: "later" | "refused"; readonly why: string };

export type Sighting =
  | {
      readonly kind: "job";
      readonly state: string;
      readonly reason: string;
      /** Until its time limit; `undefined` if it has none. */
      readonly secondsLeft: number | undefined;
    }
  /** Slurm forgets a job some minutes after its end. */
  | { readonly kind: "forgotten" }
  | { readonly kind: "no-answer"; readonly why: string };

/** Id, name, state, reason, time used, nodes and time left. */
export const QUEUE_FORMAT = "%i|%j|%T|%r|%M|%N|%L";
const QUEUE_LINE = /^(\d+)\|.*\|([A-Z_]+)\|([^|]*)\|(?:[\d:-]+|INVALID)\|[^|]*(?:\|([^|]*))?$/;

const SUBMITTED = /^(?:Submitted batch job )?(\d+)(?:(?:;| on cluster )(\S+))?$/;
const PASSING_TROUBLE =
  /Unable to contact slurm controller|Socket timed out|Zero Bytes were|Connection refused|temporarily|in standby mode|MaxSubmitJob/i;

function linesOf({ output }: Reply, stream: OutputLine["stream"]): string[] {
  return output.flatMap((line) => (line.stream === stream ? line.text.trim() : []));
}

/** Reads the reply of sbatch, with or without `--parsable`. A site's wrapper may print other lines too. */
export function readSubmission(reply: Reply): Submission {
  const [, job, cluster] =
    linesOf(reply, "stdout")
      .map((line) => SUBMITTED.exec(line))
      .findLast(Boolean) ?? [];
  if (reply.code === 0 && job) return { kind: "accepted", job, cluster };
  const said = quoteOutput(reply.output).replaceAll("sbatch: error: ", "");
  const why = `sbatch ${reply.code === 0 ? "gave no job id" : "failed"}${said}`;
  return { kind: PASSING_TROUBLE.test(said) ? "later" : "refused", why };
}

/** Reads `[days-][hours:]minutes:seconds`. */
function readDuration(text: string): number | undefined {
  const match = /^(?:(\d+)-)?(?:(\d+):)?(\d+):(\d+)$/.exec(text);
  const [days = 0, hours = 0, minutes = 0, seconds = 0] =
    match?.slice(1).map((part) => Number(part ?? 0)) ?? [];
  return match ? ((days * 24 + hours) * 60 + minutes) * 60 + seconds : undefined;
}

/** Reads the reply of squeue about one job in any state. Only Slurm's own word counts as the job being gone. */
export function readSighting(reply: Reply, job: string): Sighting {
  const lines = linesOf(reply, "stdout").filter((line) => line && !line.startsWith("CLUSTER:"));
  for (const line of lines) {
    const [, id, state = "", reason = "", left = ""] = QUEUE_LINE.exec(line) ?? [];
    if (id === job) return { kind: "job", state, reason, secondsLeft: readDuration(left) };
  }
  // An unknown id and an unreachable controller both exit 1.
  const unknown = linesOf(reply, "stderr").some((line) => line.includes("Invalid job id"));
  if (unknown || (reply.code === 0 && lines.length === 0)) return { kind: "forgotten" };
  return { kind: "no-answer", why: `squeue failed${quoteOutput(reply.output)}` };
}
