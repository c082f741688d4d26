import { type Host, jobFile, readJobStatus } from "@difx/host/core";
import { SECONDS_PER_DAY } from "@difx/time";
import { type FringeFiles, type FringeJob, outputModified } from "./locate.js";

/** A host, as far as is needed to watch a job. */
export type FringeHost = FringeFiles & Pick<Host, "attach">;

const ENDED = /^(Done|MpiDone|Terminated|Aborting|Crashed)$/;
/** How long the files of a run that cannot be attached to may stay as they are before it is taken to have died. */
const SILENCE_MS = 120_000;

/** Seconds from a job's start to the end of its last scan. */
function lastSecond({ definition, calc }: FringeJob): number {
  const scan = calc?.scans.at(-1);
  if (!calc || !scan) return definition.executeTime;
  const shift = (calc.startMjd - definition.startMjd) * SECONDS_PER_DAY - definition.startSeconds;
  return Math.min(definition.executeTime, Math.round(shift) + scan.start + scan.duration);
}

/** Tells whether more of a job's output is to come, whoever runs it. */
export class Liveness {
  readonly #host: FringeHost;
  readonly #job: FringeJob;
  readonly #signal: AbortSignal;
  #run: "unseen" | "going" | "ended" = "unseen";
  /** The log as it was first seen, and when it or the output last changed, by our own clock. */
  #firstLog: string | undefined;
  #seen: { readonly state: string; readonly at: number } | undefined;
  /** Seconds into the job to which the output has been read. */
  reached = 0;

  /** `signal` must be aborted when the watch is over. */
  constructor(host: FringeHost, job: FringeJob, signal: AbortSignal) {
    this.#host = host;
    this.#job = job;
    this.#signal = signal;
  }

  async isOver(): Promise<boolean> {
    if (this.#run !== "unseen") return this.#run === "ended";
    const run = await this.#host.attach(this.#job.input);
    if (!run) return this.#isOverByFiles();
    this.#run = "going";
    run.wait({ signal: this.#signal }).then(
      () => {
        this.#run = "ended";
      },
      // The connection was lost, which says nothing of the job.
      () => {
        this.#run = "unseen";
      },
    );
    return false;
  }

  /** For a job that has ended, has not begun, or was launched by another tool. */
  async #isOverByFiles(): Promise<boolean> {
    const { input } = this.#job;
    const log = await this.#host.stat(jobFile(input, ".difxlog"));
    const { last } = await readJobStatus(this.#host, input);
    const ended = ENDED.test(last?.state ?? "");
    const written = await outputModified(this.#host, this.#job);
    const logState = `${log?.modified} ${log?.size}`;
    this.#firstLog ??= logState;
    // With no output, the log's end is that of an earlier try unless it has come since.
    if (written === undefined) return ended && logState !== this.#firstLog;
    if (ended || this.reached >= lastSecond(this.#job) - 1e-3) return true;

    // A run that was killed leaves no word of it. After the first look, the host's clock no longer matters.
    const state = `${logState} ${written}`;
    const at = this.#seen ? Date.now() : Math.min(Date.now(), Math.max(written, log?.modified ?? 0));
    if (this.#seen?.state !== state) this.#seen = { state, at };
    return Date.now() - this.#seen.at > SILENCE_MS;
  }
}
