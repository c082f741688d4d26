import {
  HEARTBEAT_LOST_MS,
  type JobFacts,
  type Layout,
  type RunOutcome,
  readRuns,
  runFile,
} from "@difx/host/core";
import { messageOf } from "@difx/text";
import { pause } from "../../link/waiting.js";
import { touch } from "../changes.js";
import type { Context } from "../context.js";
import { recordEnd, type Sighting, sightRun } from "./records.js";
import { LegacyRun, LOOK_MS } from "./run.js";

/** Time for a supervisor to find a stop file and act on it. */
const LAUNCHER_STOP_MS = 20_000;

/** A run that another launched. Its events begin when it is joined, and its launcher's verdict holds if one comes. */
export class JoinedRun extends LegacyRun {
  #sighting: Sighting;

  constructor(context: Context, job: JobFacts, layout: Layout, sighting: Sighting) {
    super(context, job, layout);
    this.#sighting = sighting;
  }

  /** With no record, another program launched it, and may well be there. */
  get launchedElsewhere(): boolean {
    return this.#sighting.state === "followed" || !this.#sighting.record;
  }

  protected async requestStop(): Promise<void> {
    const { record, state } = this.#sighting;
    if (this.over.aborted) return;
    this.noteStop("request");
    // By this file the launcher knows the end for a stop. A supervisor on the host acts on it, more gently than a kill.
    if (record) await touch(this.context.link, runFile(this.input, record.number, ".stop"));
    if (state === "followed" && record?.machine.boot)
      await pause(LAUNCHER_STOP_MS, this.over).catch(() => undefined);
    await this.kill({});
  }

  protected async follow(): Promise<RunOutcome> {
    const { context, input, trace } = this;
    const { record } = this.#sighting;
    await this.judge.hasGrown().catch(() => undefined);
    for (;;) {
      await pause(LOOK_MS / 2, this.over);
      const before = context.link.current;
      const channel = await context.link.channel({ forever: true });
      // While the server was away, nothing could be heard.
      if (channel !== before) trace.add({ kind: "activity" });
      const end = await this.#lookForEnd().catch(() => undefined);
      if (end === "unrecorded") break;
      if (end) return end;
    }
    this.markOver();
    const verdict = await this.judge.conclude(trace.state);
    if (context.link.current?.original) {
      await recordEnd(context, input, record, verdict).catch((error) =>
        trace.notice("warning", `cannot record the outcome: ${messageOf(error)}`),
      );
    }
    return verdict.outcome;
  }

  async #lookForEnd(): Promise<RunOutcome | "unrecorded" | undefined> {
    const { context, input } = this;
    const { record } = this.#sighting;
    if (record) {
      const now = await sightRun(context, input);
      if (now.record?.id === record.id) this.#sighting = now;
      else {
        for await (const each of readRuns(context.files, input)) {
          if (each.id === record.id) return each.outcome ?? "unrecorded";
        }
        return "unrecorded";
      }
      if (now.record.outcome) return now.record.outcome;
    }
    await this.lookAtOutput();
    if (
      this.#sighting.state === "followed" &&
      Date.now() - (this.killedAt ?? Date.now()) < LAUNCHER_STOP_MS / 2
    ) {
      return undefined;
    }
    return (await this.seemsOver()) || Date.now() - this.trace.aliveAt > HEARTBEAT_LOST_MS
      ? "unrecorded"
      : undefined;
  }
}
