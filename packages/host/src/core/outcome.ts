import type { HostFiles } from "./files.js";
import type { JobFacts } from "./job.js";
import {
  describeSpans,
  type OutputSummary,
  outputGaps,
  stationsByIntegration,
  summariseOutput,
} from "./output.js";
import { isFlagged, type RunState } from "./run-state.js";

/** What made a run fail. */
export type FailureCause =
  | "config"
  | "fatal"
  | "silence"
  | "exit"
  | "no-output"
  | "incomplete"
  | "launcher"
  | "slurm";

export interface RunOutcome {
  readonly state: "done" | "done-with-errors" | "failed" | "stopped";
  /** For people. Present unless the state is `done`. */
  readonly reason?: string | undefined;
  /** Present if the state is `failed`. */
  readonly cause?: FailureCause | undefined;
  /** The stations that lacked data where no flag excuses it. */
  readonly stationsWithoutData?: readonly string[] | undefined;
  /** Something to know about a run that is otherwise done. */
  readonly warning?: string | undefined;
}

export function failure(cause: FailureCause, reason: string): RunOutcome {
  return { state: "failed", cause, reason };
}

/** Open MPI frames each complaint in lines of dashes; the first that is not its stock preamble says why. */
function explainStderr(lines: readonly string[]): string {
  const complaint = lines
    .join("\n")
    .split(/^-{10,}$/m)
    .map((block) => block.replace(/\s+/g, " ").trim())
    .find((block) => block !== "" && !/^(Primary job|WARNING)/i.test(block));
  if (!complaint) return "";
  return `: ${complaint.length > 400 ? `${complaint.slice(0, 400)}…` : complaint}`;
}

function describeErrors({ errorCount, errors }: RunState): string[] {
  if (errorCount === 0) return [];
  return [`${errorCount} error alert${errorCount === 1 ? "" : "s"} (${errors.join("; ")})`];
}

/** The outcome of a run that did not get to its end; `undefined` if nothing says so yet. */
function judgeInterruption(state: RunState): RunOutcome | undefined {
  const { exit, stopping, reported, fatal } = state;
  const withErrors = (reason: string): string => [reason, ...describeErrors(state)].join(", after ");
  if (fatal) return failure("fatal", `FATAL: ${fatal.text}`);
  if (exit?.code === 0 && reported === "Done") return undefined;
  if (stopping === "request") return { state: "stopped", reason: "stopped on request" };
  if (stopping === "silence") {
    return failure(
      "silence",
      withErrors(`hung: it fell silent ${reported ? `while ${reported}` : "at launch"}`),
    );
  }
  if (reported === "Terminated" || (reported === "Terminating" && exit?.code === 0)) {
    return { state: "stopped", reason: "mpifxcorr was told to stop by another program" };
  }
  if (stopping === "no-exit") return failure("exit", "mpifxcorr reported Done, but mpirun never exited");
  if (!exit) return failure("launcher", "mpirun's exit was not seen");
  if (exit.code === 0) return undefined;
  const how = exit.signal ? `was killed by ${exit.signal}` : `exited with code ${exit.code}`;
  return failure("exit", withErrors(`mpirun ${how}${explainStderr(state.stderr)}`));
}

function judgeCompleted(state: RunState, job: JobFacts, problems: readonly string[]): RunOutcome {
  const empty = new Map<string, number>();
  job.stations.forEach((station, index) => {
    const count = state.empty[index];
    if (count) empty.set(station, Math.max(count, empty.get(station) ?? 0));
  });
  const reasons = [
    ...[...empty].map(
      ([station, count]) => `${station} has no data in ${count} of ${state.integrations} integrations`,
    ),
    ...problems,
    ...describeErrors(state),
  ];
  if (reasons.length === 0) return { state: "done" };
  return { state: "done-with-errors", reason: reasons.join("; "), stationsWithoutData: [...empty.keys()] };
}

/**
 * Decides how a run ended. It is done only when the exit code, the messages and the output agree:
 * mpifxcorr exits 0 with a station's data gone, and when it is stopped.
 */
export function judgeRun(
  job: JobFacts,
  state: RunState,
  output: OutputSummary,
  restartSeconds = 0,
): RunOutcome {
  const interrupted = judgeInterruption(state);
  if (interrupted) return interrupted;
  const reportedDone = state.reported === "Done";
  if (job.output === undefined) {
    return reportedDone
      ? judgeCompleted(state, job, [])
      : failure("incomplete", "mpifxcorr never reported Done");
  }
  if (!output.spans.some(({ from }) => from >= Math.floor(restartSeconds) - 1)) {
    const reason = `mpirun exited with code 0, but no visibilities were written to ${job.output}`;
    return failure("no-output", [reason, ...describeErrors(state)].join("; "));
  }
  const gaps = outputGaps(job, output);
  const missingEnd = gaps.filter(({ to }) => to === job.seconds);
  const problems = missingEnd.length > 0 ? [`the output lacks ${describeSpans(missingEnd)}`] : [];
  if (output.torn) problems.push("the output ends in the middle of a record");
  if (!reportedDone && problems.length > 0) {
    return failure(
      "incomplete",
      `mpirun exited with code 0, but Done was not heard and ${problems.join(", and ")}`,
    );
  }
  const outcome = judgeCompleted(state, job, problems);
  const skipped = gaps.filter(({ to }) => to !== job.seconds);
  if (skipped.length === 0) return outcome;
  return { ...outcome, warning: `the restart leaves ${describeSpans(skipped)} without output` };
}

/** Where datagrams were lost, the output itself tells which stations had data: records of no weight are left out. */
async function recountFromOutput(
  files: Pick<HostFiles, "readStream">,
  job: JobFacts,
  state: RunState,
  output: OutputSummary,
): Promise<RunState> {
  const integrations = [...(await stationsByIntegration(files, job, output))];
  const empty = job.stations.map((station, index) => {
    const absent = integrations.filter(
      ([mjd, present]) => !present.has(station) && !isFlagged(job, station, mjd),
    );
    return Math.max(absent.length, state.empty[index] ?? 0);
  });
  return { ...state, empty, integrations: Math.max(integrations.length, state.integrations) };
}

/** Examines the output of a run that has ended, and judges the run. */
export async function concludeRun(
  files: Pick<HostFiles, "readFile" | "readStream" | "readDirectory">,
  job: JobFacts,
  state: RunState,
  restartSeconds = 0,
): Promise<{ readonly outcome: RunOutcome; readonly output: OutputSummary }> {
  const output = await summariseOutput(files, job);
  const deaf = state.exit?.code === 0 && (state.reported !== "Done" || state.integrations === 0);
  const evidence = deaf && !state.stopping ? await recountFromOutput(files, job, state, output) : state;
  return { outcome: judgeRun(job, evidence, output, restartSeconds), output };
}
