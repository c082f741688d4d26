import type { Layout, Run } from "@difx/host/core";
import type { Log } from "../log.js";
import type { Scope } from "./scope.js";

/** Holds a run's paths while it needs them: it reads its files as it starts, and writes output until it ends. */
export async function holdDuring(run: Run, scope: Scope, log: Log, signal: AbortSignal): Promise<void> {
  try {
    for await (const event of run.events({ signal })) {
      if (event.kind === "status" && event.state !== "Spawning") scope.release("seal");
      if (event.kind !== "end") continue;
      const { state, reason } = event.outcome;
      log("end", run.input, state === "failed" ? "failed" : "ok", reason ? `${state}: ${reason}` : state);
    }
  } catch {
    // The server is closing, or the run's files have been removed. Either way there is nothing left to hold.
  } finally {
    scope.release();
  }
}

export function withLoggedStop(run: Run, log: Log): Run {
  return {
    input: run.input,
    get layout(): Layout {
      return run.layout;
    },
    get launchedElsewhere(): boolean {
      return run.launchedElsewhere;
    },
    events: (options) => run.events(options),
    wait: (options) => run.wait(options),
    stop: () => {
      // Logged as it is asked for, so that it comes before the end that it causes.
      log("stop", run.input);
      return run.stop();
    },
  };
}
