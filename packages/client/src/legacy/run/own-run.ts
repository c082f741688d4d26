import {
  HEARTBEAT_MS,
  happeningOfLine,
  quoteComplaints,
  type RunOutcome,
  type RunRecord,
  runDeadline,
  runFile,
  type StopCause,
} from "@difx/host/core";
import { messageOf } from "@difx/text";
import { isLoss } from "../../errors.js";
import { pause, unlessAborted } from "../../link/waiting.js";
import { checkConfig } from "../config-check.js";
import type { Context } from "../context.js";
import type { Verdict } from "./judge.js";
import { converse, type Ending } from "./launch.js";
import { clearOutput, type Launch, writeLayout } from "./prepare.js";
import { beat, recordEnd } from "./records.js";
import { LegacyRun, LOOK_MS } from "./run.js";

const STOPPED: RunOutcome = { state: "stopped", reason: "stopped on request" };
/** Once its conversation is lost nothing else would tell that a job has died, so its silence always has a limit. */
const ORPHAN_SILENCE_SECONDS = 1800;
/** A last message can come just after the end of the conversation. */
const LAST_MESSAGE_MS = 300;

/** A run that this client launches, watches for hangs, and judges: what a supervisor does on a local host. */
export class OwnRun extends LegacyRun {
  readonly launchedElsewhere = false;
  readonly #launch: Launch;
  /** Absent if the server keeps its own. */
  readonly #record: RunRecord | undefined;
  #launched = false;
  #orphaned = false;

  constructor(context: Context, launch: Launch, record: RunRecord | undefined) {
    super(context, launch.job.facts, launch.layout);
    this.#launch = launch;
    this.#record = record;
  }

  protected requestStop(): Promise<void> {
    return this.#end("request");
  }

  protected async follow(): Promise<RunOutcome> {
    const { context, input } = this;
    const record = this.#record;
    const heartbeat = record && setInterval(() => beat(context, input, record), HEARTBEAT_MS).unref();
    try {
      const verdict = await this.#correlate().catch((error): Verdict => {
        context.link.closed.throwIfAborted();
        return { outcome: { state: "failed", cause: "launcher", reason: messageOf(error) } };
      });
      this.markOver();
      if (record) {
        await recordEnd(context, input, record, verdict).catch((error) =>
          this.trace.notice("warning", `cannot record the outcome: ${messageOf(error)}`),
        );
      }
      return verdict.outcome;
    } finally {
      clearInterval(heartbeat);
    }
  }

  async #end(cause: StopCause): Promise<void> {
    this.noteStop(cause);
    if (this.#launched) await this.kill(this.#launch.request);
  }

  async #correlate(): Promise<Verdict> {
    const { context, trace } = this;
    await writeLayout(context, this.#launch, this.#record);
    const rejected = await this.#check();
    if (rejected) return { outcome: rejected };
    if (await this.#isStopped()) return { outcome: STOPPED };
    await clearOutput(context, this.#launch, trace);
    // The server must be known to be there now: a start that is lost cannot safely be sent again.
    const channel = await context.link.attempt((each) => each.roundTrip().then(() => each));
    if (trace.state.stopping) return { outcome: STOPPED };

    this.#launched = true;
    const watch = this.#keepWatch();
    const talking = converse(channel, this.#launch, trace).catch((thrown) =>
      this.#carryOn(channel.explain(thrown)),
    );
    const ending = await Promise.race([talking, watch]);
    if (ending?.kind === "refused") throw new Error(`the server did not launch the job: ${ending.reason}`);
    if (ending?.kind === "terminated") this.noteStop("request");
    return this.#conclude();
  }

  async #conclude(): Promise<Verdict> {
    const { trace } = this;
    this.markOver();
    if (trace.state.reported !== "Done") await pause(LAST_MESSAGE_MS, this.context.link.closed);
    if (
      trace.state.reported !== "Done" &&
      !trace.state.stopping &&
      (await this.#hasStopFile().catch(() => false))
    ) {
      trace.add({ kind: "stopping", cause: "request" });
    }
    trace.add({ kind: "exit", code: null, signal: null });
    return this.judge.conclude(trace.state);
  }

  /** The outcome, if checkmpifxcorr's answer is the end of the run. */
  async #check(): Promise<RunOutcome | undefined> {
    const { trace, input } = this;
    const { request } = this.#launch;
    trace.add({ kind: "config-check" });
    const { version, executeScript } = request;
    const { result, output } = await checkConfig(this.context.link, input, { version, executeScript });
    // The checker's alerts are not the run's.
    for (const happening of output.map(happeningOfLine)) if (happening.kind !== "alert") trace.add(happening);
    if (result === "unavailable")
      trace.notice("warning", "checkmpifxcorr is not on PATH, so the job is not checked");
    if (this.#record && (await this.context.files.stat(`${input}.env`))) {
      trace.notice("warning", `${input}.env is not applied by the original guiServer`);
    }
    if (result !== "failed") return undefined;
    const reason = `checkmpifxcorr rejects the job${quoteComplaints(output)}`;
    if (!request.ignoreConfigCheck) return { state: "failed", cause: "config", reason };
    trace.notice("warning", `${reason}; it is launched all the same`);
    return undefined;
  }

  async #hasStopFile(): Promise<boolean> {
    const path = this.#record && runFile(this.input, this.#record.number, ".stop");
    return path !== undefined && (await this.context.files.stat(path)) !== undefined;
  }

  async #isStopped(): Promise<boolean> {
    if (await this.#hasStopFile()) this.noteStop("request");
    return this.trace.state.stopping !== undefined;
  }

  /** The job outlives its conversation, as when another job's end takes the server down. The watch then finds its end. */
  #carryOn(error: unknown): Promise<never> {
    if (!isLoss(error)) throw error;
    this.#orphaned = true;
    if (this.trace.state.reported !== "Done") {
      this.trace.notice("warning", `${error.message}; the job is followed by its messages and output`);
    }
    return new Promise(() => undefined);
  }

  /** Resolves only if the run is over with no word from its conversation. */
  async #keepWatch(): Promise<Ending | undefined> {
    const { trace } = this;
    const { link } = this.context;
    while (!this.over.aborted) {
      await pause(LOOK_MS, this.over).catch(() => undefined);
      const look = async (): Promise<boolean> => {
        if (!link.current) return this.#orphaned && trace.state.reported === "Done";
        if (!trace.state.stopping && (await this.#hasStopFile())) this.noteStop("request");
        await this.lookAtOutput();
        return this.#orphaned && this.seemsOver();
      };
      if (this.over.aborted || (await unlessAborted(look(), this.over).catch(() => false))) break;
      const silence =
        this.#launch.request.silenceSeconds || (this.#orphaned ? ORPHAN_SILENCE_SECONDS : undefined);
      const deadline = runDeadline(trace.state, silence);
      const cause =
        trace.state.stopping ?? (deadline && deadline.at <= Date.now() ? deadline.cause : undefined);
      if (cause && cause !== "request" && this.#orphaned && !link.current) {
        throw new Error(
          "the server went away, and nothing more was heard of the job, which may still be running",
        );
      }
      if (cause) this.#end(cause).catch((error) => this.#giveUp(cause, error));
    }
    link.closed.throwIfAborted();
    return undefined;
  }

  /** A hung job that cannot be killed must not hold up a pass for ever. Whoever asked for a stop is told instead. */
  #giveUp(cause: StopCause, error: unknown): void {
    if (cause === "request" || this.over.aborted) return;
    this.trace.notice("warning", messageOf(error));
    this.markOver();
  }
}
