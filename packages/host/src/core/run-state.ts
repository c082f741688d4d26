import { SECONDS_PER_DAY } from "@difx/time";
import type { JobFacts } from "./job.js";
import type { RunEvent, StopCause } from "./run-events.js";

/** How far along each of mpifxcorr's states is. Ending and Terminating come before the last Running. */
const STATE_ORDER: ReadonlyMap<string, number> = new Map([
  ["Starting", 1],
  ["Running", 2],
  ["Ending", 3],
  ["Terminating", 3],
  ["Done", 4],
  ["Terminated", 4],
]);

const KEPT_ERRORS = 3;
const KEPT_STDERR_LINES = 40;

/** The evidence gathered so far about a run. Its size does not grow with the run. */
export interface RunState {
  /** The furthest state that mpifxcorr has reported. */
  readonly reported: string | undefined;
  /** When the last sign of life came; `undefined` before the run's first event, and while it waits for Slurm. */
  readonly aliveAt: number | undefined;
  /** Integrations whose weights were heard, and for each datastream how many had no data and no flag. */
  readonly integrations: number;
  readonly empty: readonly number[];
  /** Alerts of severity 0 to 2: how many, the first few that differ in more than numbers, and the worst severity. */
  readonly errorCount: number;
  readonly errors: readonly string[];
  readonly worstSeverity: number | undefined;
  readonly fatal: { readonly text: string; readonly at: number } | undefined;
  readonly stderr: readonly string[];
  readonly stopping: StopCause | undefined;
  readonly exit: { readonly code: number | null; readonly signal: string | null } | undefined;
}

export const initialRunState: RunState = {
  reported: undefined,
  aliveAt: undefined,
  integrations: 0,
  empty: [],
  errorCount: 0,
  errors: [],
  worstSeverity: undefined,
  fatal: undefined,
  stderr: [],
  stopping: undefined,
  exit: undefined,
};

/** The later of two of mpifxcorr's states. A launcher's state, such as MpiDone, proves nothing and is passed over. */
export function furthestState(current: string | undefined, next: string): string | undefined {
  return (STATE_ORDER.get(next) ?? 0) > (STATE_ORDER.get(current ?? "") ?? 0) ? next : current;
}

/** Whether a flag touches the integration centred on `mjd`. Times in messages are good to 9 ms. */
export function isFlagged(job: JobFacts, station: string, mjd: number): boolean {
  const reach = Math.max(0, job.intTime / 2 - 0.02) / SECONDS_PER_DAY;
  return job.flags.some(
    (flag) => flag.station === station && flag.startMjd < mjd + reach && flag.stopMjd > mjd - reach,
  );
}

function withStatus(job: JobFacts, state: RunState, event: RunEvent & { kind: "status" }): RunState {
  const next = { ...state, aliveAt: event.at, reported: furthestState(state.reported, event.state) };
  if (event.state !== "Running" || event.weights.length === 0) return next;
  // A status without job times comes from a call that sends at most 20 weights.
  const heard = event.jobStopMjd === undefined ? event.weights.length : job.stations.length;
  const empty = job.stations.map((station, index) => {
    const missing = index < heard && !event.weights[index] && !isFlagged(job, station, event.visibilityMjd);
    return (state.empty[index] ?? 0) + (missing ? 1 : 0);
  });
  return { ...next, integrations: state.integrations + 1, empty };
}

function withAlert(job: JobFacts, state: RunState, event: RunEvent & { kind: "alert" }): RunState {
  if (event.severity > 2) return { ...state, aliveAt: event.at };
  const station = job.stations[event.rank - 1];
  const text = station === undefined ? event.text : `${station}: ${event.text}`;
  const gist = (words: string): string => words.replace(/\d+/g, "0");
  const keep = state.errors.length < KEPT_ERRORS && !state.errors.some((kept) => gist(kept) === gist(text));
  return {
    ...state,
    aliveAt: event.at,
    errorCount: state.errorCount + 1,
    errors: keep ? [...state.errors, text] : state.errors,
    worstSeverity: Math.min(state.worstSeverity ?? 2, event.severity),
    fatal: state.fatal ?? (event.severity === 0 ? { text: event.text, at: event.at } : undefined),
  };
}

/** Folds one event into the evidence about a run. */
export function reduceRun(job: JobFacts, state: RunState, event: RunEvent): RunState {
  switch (event.kind) {
    case "status":
      return withStatus(job, state, event);
    case "alert":
      return withAlert(job, state, event);
    case "launch":
      return { ...initialRunState, stopping: state.stopping, aliveAt: event.at };
    case "pending":
      return { ...initialRunState, stopping: state.stopping };
    case "placed":
    case "config-check":
    case "activity":
      return { ...state, aliveAt: event.at };
    case "output":
      if (event.stream === "stdout") return state;
      return { ...state, stderr: [...state.stderr.slice(1 - KEPT_STDERR_LINES), event.text] };
    case "stopping":
      return { ...state, stopping: state.stopping ?? event.cause };
    case "exit":
      return { ...state, exit: { code: event.code, signal: event.signal } };
    default:
      return state;
  }
}
