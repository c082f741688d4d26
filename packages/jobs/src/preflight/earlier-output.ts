import {
  describeSpans,
  type HostFiles,
  type JobFacts,
  type OutputSummary,
  outputGaps,
  type RunRecord,
  readJobStatus,
  readRuns,
  summariseOutput,
} from "@difx/host/core";
import { describeRebuilt, type Rebuilt } from "../passes/rebuild/note.js";

export interface EarlierOutput {
  readonly state: "none" | "finished" | "partial";
  /** For people; empty for `none`. */
  readonly remark: string;
  /** For a partial output, the second at which a restart would carry on. */
  readonly resumeAt?: number | undefined;
}

const WITH_ERRORS = "already done, with errors";
const INTERRUPTED = ["Terminating", "Terminated", "Aborting", "Crashed"];

/** The record of the run that left exactly this output. Another tool may have run the job since any record. */
async function recordOf(
  files: HostFiles,
  job: JobFacts,
  output: OutputSummary,
): Promise<RunRecord | undefined> {
  for await (const record of readRuns(files, job.input)) {
    if (record.output)
      return JSON.stringify(record.output) === JSON.stringify(output.sizes) ? record : undefined;
  }
  return undefined;
}

/** Tells a finished output from a partial one: by the record of the run that made it, or else by what it holds. */
export async function judgeEarlierOutput(files: HostFiles, job: JobFacts): Promise<EarlierOutput> {
  const output = await summariseOutput(files, job);
  if (output.bytes === 0) return { state: "none", remark: "" };
  const gaps = outputGaps(job, output);
  const partial = (why: string): EarlierOutput => {
    const resumeAt = output.torn ? undefined : Math.floor(gaps.at(-1)?.from ?? 0) || undefined;
    return {
      state: "partial",
      remark: why,
      resumeAt: gaps.at(-1)?.to === job.seconds ? resumeAt : undefined,
    };
  };
  const lacking = gaps.length > 0 ? `it lacks ${describeSpans(gaps)}` : "";

  const { outcome, restartSeconds } = (await recordOf(files, job, output)) ?? {};
  if (outcome?.state === "failed" || outcome?.state === "stopped") {
    return partial(
      `its run ${outcome.state === "failed" ? "failed" : "was stopped"}${lacking && `, and ${lacking}`}`,
    );
  }
  if (outcome && !(restartSeconds && lacking)) {
    return {
      state: "finished",
      remark: outcome.reason ? `${WITH_ERRORS}: ${outcome.reason}` : "already done",
    };
  }
  if (lacking) return partial(lacking);
  if (output.torn) return partial("it ends in the middle of a record");
  const { last } = await readJobStatus(files, job.input);
  if (last && INTERRUPTED.includes(last.state)) return partial(`its log ends with ${last.state}`);
  return { state: "finished", remark: "its output is already complete" };
}

/** The remark on a finished output. Its run knew nothing of a rebuild, so that is added here. */
export function remarkWith({ remark }: EarlierOutput, rebuilt: Rebuilt | undefined): string {
  if (!rebuilt) return remark;
  const isFlawed = rebuilt.missing.length > 0 && !remark.startsWith(WITH_ERRORS);
  return `${isFlawed ? `${WITH_ERRORS}:` : `${remark};`} ${describeRebuilt(rebuilt)}`;
}
