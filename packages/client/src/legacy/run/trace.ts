import {
  happeningOfMessage,
  initialRunState,
  isMessageOfJob,
  type JobFacts,
  type MessageStream,
  type RunEvent,
  type RunHappening,
  type RunState,
  reduceRun,
} from "@difx/host/core";
import { Change, unlessAborted } from "../../link/waiting.js";
import { parsed } from "../../messages/listen.js";

/** Past this many, a reader that starts late misses the oldest. */
const KEPT_EVENTS = 100_000;

/** The events of one run, and the evidence that they add up to. */
export class Trace {
  state: RunState = initialRunState;
  /** When the job last gave a sign of life, by this machine's clock. */
  aliveAt: number = Date.now();
  readonly #job: JobFacts;
  readonly #change = new Change();
  #events: RunEvent[] = [];
  #forgotten = 0;
  #failure: unknown;

  constructor(job: JobFacts) {
    this.#job = job;
  }

  add(happening: RunHappening): void {
    const event = { ...happening, at: Date.now() };
    const last = this.#events.at(-1);
    if (last?.kind === "end") return;
    this.state = reduceRun(this.#job, this.state, event);
    this.aliveAt = this.state.aliveAt ?? this.aliveAt;
    if (event.kind === "activity" && last?.kind === "activity" && event.at - last.at < 1000) return;
    if (this.#events.push(event) > KEPT_EVENTS) {
      this.#events = this.#events.slice(KEPT_EVENTS / 2);
      this.#forgotten += KEPT_EVENTS / 2;
    }
    this.#change.announce();
  }

  notice(level: "info" | "warning", text: string): void {
    this.add({ kind: "notice", level, text });
  }

  /** Ends the events with an error in place of an outcome. */
  fail(error: unknown): void {
    this.#failure = error;
    this.#change.announce();
  }

  /** Takes in the job's messages until the stream is closed. A launcher's own, with no rank, prove nothing. */
  async hear(stream: MessageStream, onAdded: () => void): Promise<void> {
    for await (const message of parsed(stream)) {
      if (message.header.mpiProcessId < 0 || !isMessageOfJob(message, this.#job)) continue;
      this.add(happeningOfMessage(message));
      onAdded();
    }
  }

  async *events(signal?: AbortSignal): AsyncGenerator<RunEvent> {
    for (let next = 0; ; ) {
      signal?.throwIfAborted();
      next = Math.max(next, this.#forgotten);
      const event = this.#events[next - this.#forgotten];
      if (event) {
        next++;
        yield event;
        if (event.kind === "end") return;
      } else if (this.#failure) throw this.#failure;
      else await unlessAborted(this.#change.wait(), signal);
    }
  }
}
