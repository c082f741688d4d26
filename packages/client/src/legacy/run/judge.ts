import {
  concludeRun,
  type FileInfo,
  type FileStream,
  HostError,
  type HostFiles,
  ignoreNotFound,
  type JobFacts,
  judgeRun,
  type OutputSummary,
  outputGaps,
  type RunOutcome,
  type RunState,
  summariseOutput,
} from "@difx/host/core";
import { messageOf } from "@difx/text";

export interface Verdict {
  readonly outcome: RunOutcome;
  /** The size of each visibility file, if they could be examined. */
  readonly output?: OutputSummary["sizes"] | undefined;
}

type Files = Pick<HostFiles, "readFile" | "readStream" | "readDirectory">;

/** To read the last record of a file, all of it has to be copied on the server and fetched. */
const MAX_EXAMINED_BYTES = 512 * 1024 * 1024;
const NO_OUTPUT: OutputSummary = { exists: false, sizes: {}, bytes: 0, spans: [], torn: false };

export function visibilityBytes(entries: readonly FileInfo[]): number {
  return entries.reduce((sum, { path, size }) => sum + (/\/DIFX_[^/]*$/.test(path) ? size : 0), 0);
}

/** The first paragraph on standard error that is not Open MPI's remark on the original's `--bynode`. */
function complaintIn(stderr: readonly string[]): string {
  const paragraphs = stderr
    .join("\n")
    .split(/^-{10,}$/m)
    .map((block) => block.replace(/\s+/g, " ").trim());
  const complaint = paragraphs.find((text) => text !== "" && !/deprecated|^Primary job|^WARNING/i.test(text));
  return complaint ? `; it said: ${complaint.slice(0, 400)}` : "";
}

/** Watches a run's output, and judges the run by that and its messages. The original never tells an exit code. */
export class Judge {
  /** How much output there was at the last look. */
  bytes = 0;
  readonly #job: JobFacts;
  readonly #files: Files;
  #early: Promise<OutputSummary | undefined> | undefined;

  constructor(files: Files, job: JobFacts) {
    this.#job = job;
    const requireSmall = (path: string): void => {
      if (this.bytes <= MAX_EXAMINED_BYTES) return;
      throw new HostError("TOO_LARGE", `${path}: it is too large to fetch through the original guiServer`);
    };
    this.#files = {
      readDirectory: async (path): Promise<FileInfo[]> => {
        const entries = await files.readDirectory(path);
        this.bytes = visibilityBytes(entries);
        return entries;
      },
      readFile: async (path, options): Promise<Uint8Array> => {
        requireSmall(path);
        return files.readFile(path, options);
      },
      readStream: async (path, options): Promise<FileStream> => {
        requireSmall(path);
        return files.readStream(path, options);
      },
    };
  }

  /** Whether the output has changed in size since the last look. */
  async hasGrown(): Promise<boolean> {
    const before = this.bytes;
    if (this.#job.output) await this.#files.readDirectory(this.#job.output).catch(ignoreNotFound);
    return this.bytes !== before;
  }

  async isComplete(): Promise<boolean> {
    const output = await summariseOutput(this.#files, this.#job);
    return output.bytes > 0 && !output.torn && outputGaps(this.#job, output).length === 0;
  }

  /** Called on Done. The original dies as soon as mpirun has gone, and nobody may start it again. */
  lookEarly(): void {
    this.#early ??= summariseOutput(this.#files, this.#job).catch(() => undefined);
  }

  async conclude(heard: RunState): Promise<Verdict> {
    const job = this.#job;
    // With this, the verdict rests on the messages and the output alone.
    const state = { ...heard, exit: { code: 0, signal: null } };
    const isDone = state.reported === "Done";
    const early = isDone && state.integrations > 0 ? await this.#early : undefined;
    const quick = early && judgeRun(job, state, early);
    if (quick?.state === "done") return { outcome: quick, output: early?.sizes };
    try {
      const { outcome, output } = await concludeRun(this.#files, job, state);
      if (!outcome.reason?.startsWith("mpirun exited with code 0")) return { outcome, output: output.sizes };
      const reason = outcome.reason.replace("exited with code 0", "ended") + complaintIn(state.stderr);
      return { outcome: { ...outcome, reason }, output: output.sizes };
    } catch (error) {
      if (error instanceof HostError && error.code === "CLOSED") throw error;
      return quick
        ? { outcome: quick, output: early?.sizes }
        : { outcome: this.#withoutOutput(state, messageOf(error)) };
    }
  }

  #withoutOutput(state: RunState, why: string): RunOutcome {
    const outcome = judgeRun({ ...this.#job, output: undefined }, state, NO_OUTPUT);
    if (outcome.state === "stopped" || outcome.cause === "fatal") return outcome;
    const isListed = this.bytes > 0 && state.integrations > 0 && outcome.state !== "failed";
    if (isListed)
      return { ...outcome, warning: `its output has ${this.bytes} bytes, but was not read: ${why}` };
    const reason = [outcome.reason, `its output could not be examined: ${why}`].filter(Boolean).join("; ");
    return { ...outcome, state: outcome.state === "failed" ? "failed" : "done-with-errors", reason };
  }
}
