import type { JobFacts, Layout, Run, RunEvent, RunOutcome, StartRequest, StopCause } from "@difx/host/core";
import { messageOf } from "@difx/text";
import { ClientError } from "../../errors.js";
import { outcomeOf } from "../../extension/run.js";
import { pause } from "../../link/waiting.js";
import type { Context } from "../context.js";
import { Judge } from "./judge.js";
import { killJob } from "./kill.js";
import { Trace } from "./trace.js";

/** How often a run's files are looked at. */
export const LOOK_MS = 2000;
/** Time for a job that has been killed to be seen to be gone. */
const KILL_AGAIN_MS = 5000;
const MOST_KILLS = 6;

type Following = { readonly signal?: AbortSignal | undefined };

/** What a run that this client launched and one that it has joined have in common. */
export abstract class LegacyRun implements Run {
  readonly input: string;
  readonly layout: Layout;
  abstract readonly launchedElsewhere: boolean;
  protected readonly context: Context;
  protected readonly job: JobFacts;
  protected readonly trace: Trace;
  protected readonly judge: Judge;
  /** When the server was last seen to have tried to kill the job. */
  protected killedAt: number | undefined;
  readonly #over = new AbortController();
  #killing: Promise<void> | undefined;
  #examinedBytes = 0;

  constructor(context: Context, job: JobFacts, layout: Layout) {
    this.input = job.input;
    this.layout = layout;
    this.context = context;
    this.job = job;
    this.trace = new Trace(job);
    this.judge = new Judge(context.files, job);
  }

  /** Aborted once the job's processes are taken to be gone, or the client is closed. */
  protected get over(): AbortSignal {
    return this.#over.signal;
  }

  events({ signal }: Following = {}): AsyncIterable<RunEvent> {
    return this.trace.events(signal);
  }

  wait(options?: Following): Promise<RunOutcome> {
    return outcomeOf(this.events(options));
  }

  async stop(): Promise<RunOutcome> {
    const outcome = this.wait();
    return Promise.race([outcome, this.requestStop().then(() => outcome)]);
  }

  /** Starts to follow the run. Its messages are being relayed when this resolves. */
  async begin(): Promise<void> {
    const { link, messages } = this.context;
    const stream = await messages({});
    const close = (): void => this.#over.abort(link.closed.reason);
    link.closed.addEventListener("abort", close);
    const onHeard = (): void => void (this.trace.state.reported === "Done" && this.judge.lookEarly());
    this.trace
      .hear(stream, onHeard)
      .catch((error) => this.trace.notice("warning", `messages are no longer heard: ${messageOf(error)}`));
    void this.follow()
      .then(
        (outcome) => this.trace.add({ kind: "end", outcome }),
        (error) => this.trace.fail(link.closed.reason ?? error),
      )
      .finally(() => {
        link.closed.removeEventListener("abort", close);
        this.markOver();
        return stream.close();
      });
  }

  protected abstract follow(): Promise<RunOutcome>;
  protected abstract requestStop(): Promise<void>;

  protected markOver(): void {
    this.#over.abort();
  }

  protected noteStop(cause: StopCause): void {
    if (!this.trace.state.stopping && !this.over.aborted) this.trace.add({ kind: "stopping", cause });
  }

  /** Kills the job until it is seen to be gone. @throws `UNCONFIRMED` if it never is. */
  protected kill(programs: Pick<StartRequest, "mpirun" | "program">): Promise<void> {
    const insist = async (): Promise<void> => {
      for (let kills = 0; kills < MOST_KILLS && !this.over.aborted; kills++) {
        await killJob(this.context.link, this.input, programs).catch((error) => {
          if (!this.over.aborted) throw error;
        });
        this.killedAt ??= Date.now();
        await pause(KILL_AGAIN_MS, this.over).catch(() => undefined);
      }
      if (this.over.aborted) return;
      throw new ClientError(
        "UNCONFIRMED",
        `${this.input}: the server was told to stop the job, but it still runs`,
      );
    };
    this.#killing ??= insist().finally(() => {
      this.#killing = undefined;
    });
    return this.#killing;
  }

  /** Where no message gets through, output that grows still shows that the job is alive. */
  protected async lookAtOutput(): Promise<void> {
    if (await this.judge.hasGrown()) this.trace.add({ kind: "activity" });
  }

  /** With no conversation to say so, whether the job has shown that it is over. */
  protected async seemsOver(): Promise<boolean> {
    const { state, aliveAt } = this.trace;
    const quietMs = Date.now() - aliveAt;
    if (state.reported === "Done" || state.reported === "Terminated") return quietMs > LOOK_MS / 2;
    if (this.killedAt !== undefined) return Date.now() - Math.max(aliveAt, this.killedAt) > 2 * LOOK_MS;
    if (quietMs < 2 * LOOK_MS || this.judge.bytes === this.#examinedBytes) return false;
    this.#examinedBytes = this.judge.bytes;
    return this.judge.isComplete();
  }
}
