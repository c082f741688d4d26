import type { StopCause } from "./run-events.js";
import type { RunState } from "./run-state.js";

/** After FATAL the ranks may wait for each other for ever. This is enough for mpirun to exit if it is going to. */
const FATAL_GRACE_MS = 2000;
/** After Done, Terminated or a SEVERE alert, a healthy job is never quiet for this long. */
const SUSPECT_SILENCE_MS = 120_000;

export interface Deadline {
  /** Milliseconds since 1970. */
  readonly at: number;
  readonly cause: StopCause;
}

/** When, and why, a run is to be ended if nothing more happens; `undefined` if it may go on for ever. */
export function runDeadline(state: RunState, silenceSeconds: number | undefined): Deadline | undefined {
  if (state.stopping || state.exit || state.aliveAt === undefined) return undefined;
  if (state.fatal) return { at: state.fatal.at + FATAL_GRACE_MS, cause: "fatal" };
  const limit = silenceSeconds ? silenceSeconds * 1000 : Number.POSITIVE_INFINITY;
  const suspect = state.aliveAt + Math.min(limit, SUSPECT_SILENCE_MS);
  if (state.reported === "Done" || state.reported === "Terminated") return { at: suspect, cause: "no-exit" };
  if (!silenceSeconds) return undefined;
  return { at: state.worstSeverity === 1 ? suspect : state.aliveAt + limit, cause: "silence" };
}
