import type { Layout, Run, RunEvent, RunOutcome } from "@difx/host/core";
import { ClientError, isLoss } from "../errors.js";
import type { Link } from "../link/link.js";
import { callMethod } from "./call.js";

/** A run as the server names it. The id finds it again on any later connection. */
export interface RunHandle {
  readonly id: string;
  readonly input: string;
  readonly layout: Layout;
  readonly launchedElsewhere: boolean;
}

interface Following {
  readonly signal?: AbortSignal | undefined;
}

/** The outcome at the end of a run's events. */
export async function outcomeOf(events: AsyncIterable<RunEvent>): Promise<RunOutcome> {
  for await (const event of events) if (event.kind === "end") return event.outcome;
  throw new ClientError("BAD_REPLY", "a run's events ended without its outcome");
}

/** A run that the server supervises. */
export class RemoteRun implements Run {
  readonly input: string;
  readonly layout: Layout;
  readonly launchedElsewhere: boolean;
  readonly #link: Link;
  readonly #id: string;
  readonly #ours: boolean;

  constructor(link: Link, handle: RunHandle, ours: boolean) {
    this.input = handle.input;
    this.layout = handle.layout;
    this.launchedElsewhere = !ours && handle.launchedElsewhere;
    this.#link = link;
    this.#id = handle.id;
    this.#ours = ours;
  }

  /** The job goes on while the server is away, so this waits for it, and carries on from the last event seen. */
  async *events({ signal }: Following = {}): AsyncGenerator<RunEvent> {
    const waiting = { what: `the events of ${this.input}`, endless: true, signal };
    for (let skip = 0; ; ) {
      const channel = await this.#link.channel({ signal, forever: true });
      const head = { input: this.input, id: this.#id, skip, launcher: this.#ours };
      let cancel: (() => void) | undefined;
      try {
        const call = channel.connection.call("events", { head });
        cancel = () => call.cancel();
        for (
          let part = await channel.wait(call.read(), waiting);
          part;
          part = await channel.wait(call.read(), waiting)
        ) {
          const event = part.head as RunEvent;
          skip++;
          yield event;
          if (event.kind === "end") return;
        }
        throw new ClientError("BAD_REPLY", `the events of ${this.input} ended without its outcome`);
      } catch (thrown) {
        const error = channel.explain(thrown);
        if (!isLoss(error)) throw error;
      } finally {
        cancel?.();
      }
    }
  }

  wait(options?: Following): Promise<RunOutcome> {
    return outcomeOf(this.events(options));
  }

  stop(): Promise<RunOutcome> {
    const args = { input: this.input, id: this.#id };
    return this.#link.attempt((channel) => callMethod(channel, "stop", args, { endless: true }));
  }
}
