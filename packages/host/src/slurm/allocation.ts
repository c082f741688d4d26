import { randomBytes } from "node:crypto";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { HostError } from "../core/errors.js";
import type { HostFiles } from "../core/files.js";
import type { RunOutcome } from "../core/outcome.js";
import { quoteOutput } from "../core/quote-output.js";
import type { SlurmPlace } from "../core/slurm/options.js";
import { readSubmission } from "../core/slurm/replies.js";
import { loggedEnd, outcomeOfEnd } from "../core/slurm/states.js";
import { type Batch, batchScript, sbatchCommand } from "./batch.js";
import { type About, Mailbox } from "./mailbox.js";
import { askSlurm, SlurmJob } from "./slurm-job.js";
import type { TurnFiles } from "./turn-files.js";

export interface AllocationContext {
  readonly files: HostFiles;
  readonly batch: Batch;
  readonly turnFiles: TurnFiles;
}

/** An allocation is used again only if it has this many times as long left as its longest run took. */
const TIME_MARGIN = 1.25;
/** A controller that is slower than this does not hold up a job whose allocation is there. */
const QUICK_ANSWER_MS = 2000;
/** Slurm shows COMPLETING, and not the cause, until the last process has gone. */
const ENDING_PATIENCE_MS = 90_000;
const OUTPUT_TAIL_BYTES = 16 * 1024;

/** One run's turn in a Slurm allocation. */
export class Allocation {
  private constructor(
    private readonly context: AllocationContext,
    readonly mailbox: Mailbox,
    readonly about: About,
    readonly turn: number,
    public job: SlurmJob,
  ) {}

  /** Submits a new one. While the controller cannot take it, this goes on trying, and tells `onWait` why. */
  static async submit(
    context: AllocationContext,
    onWait: (why: string) => void,
    signal: AbortSignal,
  ): Promise<Allocation> {
    const { files, batch, turnFiles } = context;
    const { stem } = turnFiles;
    const mailbox = new Mailbox(`${stem}-${randomBytes(4).toString("hex")}`);
    const about = { key: batch.key, tasks: batch.tasks, output: `${stem}.out`, longestRunSeconds: 0 };
    const command = sbatchCommand(batch, `${stem}.sh`, about.output);
    try {
      await mailbox.create(about);
      await mailbox.claim(1, stem);
      await files.writeFile(`${stem}.sh`, batchScript(batch, mailbox.worker, mailbox.folder));
      for (;;) {
        // Not aborted by a stop: the id is needed to cancel the job.
        const reply = await askSlurm(command, { env: batch.environment, cwd: dirname(dirname(stem)) });
        const submission = readSubmission(reply);
        const job = submission.kind === "accepted" ? submission.job : (await turnFiles.grant())?.job;
        const cluster = submission.kind === "accepted" ? submission.cluster : undefined;
        if (job) return new Allocation(context, mailbox, about, 1, new SlurmJob(job, batch, cluster));
        if (submission.kind === "refused") throw new HostError("PROGRAM_FAILED", submission.why);
        if (submission.kind === "later") onWait(`Slurm cannot take the job now (${submission.why})`);
        await sleep((batch.options.pollSeconds ?? 10) * 1000, undefined, { signal });
      }
    } catch (error) {
      await mailbox.remove();
      throw error;
    }
  }

  /** Takes the next turn in an earlier run's allocation. Otherwise gives that back, and says why. */
  static async reuse(context: AllocationContext, place: SlurmPlace): Promise<Allocation | string> {
    const { batch, turnFiles } = context;
    const mailbox = new Mailbox(place.folder);
    const job = new SlurmJob(place.job, batch, place.cluster);
    const leave = async (why: string): Promise<string> => {
      job.close();
      await mailbox.release();
      return why;
    };
    const about = await mailbox.about();
    if (!about) return leave("has ended");
    if (about.key !== batch.key) return leave("was submitted with other options");
    if (about.tasks < batch.tasks)
      return leave(`has ${about.tasks} tasks, and this job needs ${batch.tasks}`);
    const seen = await Promise.race([job.ask(), sleep(QUICK_ANSWER_MS, undefined, { ref: false })]);
    if (job.isOver) return leave("has ended");
    if (seen?.kind === "job" && (seen.secondsLeft ?? Infinity) < about.longestRunSeconds * TIME_MARGIN)
      return leave("is too near its time limit");
    const turn = place.turn + 1;
    return mailbox.claim(turn, turnFiles.stem).then(
      () => new Allocation(context, mailbox, about, turn, job),
      () => leave("is no longer free"),
    );
  }

  get place(): SlurmPlace {
    const shared = this.context.batch.options.shareAllocation ?? false;
    return {
      job: this.job.id,
      cluster: this.job.cluster,
      folder: this.mailbox.folder,
      turn: this.turn,
      shared,
    };
  }

  /** Keeps `job.latest` fresh. */
  async poll(): Promise<void> {
    this.job.poll(!(await this.mailbox.about()));
  }

  /** Follows the job whose worker answered, which is another if a submission that timed out got through. */
  async adopt(id: string): Promise<void> {
    if (id === this.job.id || !/^\d+$/.test(id)) return;
    this.job.close();
    await this.job.cancel();
    this.job = new SlurmJob(id, this.context.batch, this.job.cluster);
  }

  /** How the allocation ended, in Slurm's word and as an outcome; `undefined` if it has not. */
  async ending(): Promise<{ readonly state: string | undefined; readonly outcome: RunOutcome } | undefined> {
    for (const giveUp = Date.now() + ENDING_PATIENCE_MS; ; await sleep(500)) {
      const seen = this.job.isOver ? this.job.latest : await this.job.ask();
      const output = await this.#output();
      const state = this.job.isOver && seen?.kind === "job" ? seen.state : loggedEnd(output);
      if (state || this.job.isOver) {
        const said = quoteOutput(output.split("\n").map((text) => ({ text })));
        return { state, outcome: outcomeOfEnd(this.job.id, state, said) };
      }
      if (seen?.kind !== "job" || seen.state !== "COMPLETING" || Date.now() > giveUp) return undefined;
    }
  }

  /** The end of what the batch script has printed. */
  async #output(): Promise<string> {
    const { files } = this.context;
    const size = (await files.stat(this.about.output).catch(() => undefined))?.size ?? 0;
    const offset = Math.max(0, size - OUTPUT_TAIL_BYTES);
    return new TextDecoder().decode(
      await files.readFile(this.about.output, { offset }).catch(() => undefined),
    );
  }
}
