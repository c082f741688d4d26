import { type Host, jobName, type OutputLine, readJob } from "@difx/host/core";
import { DifxError } from "@difx/text";
import { findMove } from "../preflight/moved-pass.js";
import { requireIdle } from "./idle.js";
import { PrepareError, type PrepareOptions, withOutput } from "./progress.js";

/** A calc server that is down fails every job, each perhaps after a long wait. */
const MOST_FAILURES_IN_A_ROW = 3;

export interface ModelsOptions extends PrepareOptions {
  /** By default the host's choice: `DIFX_CALC_PROGRAM`, else `calcif2`, else `difxcalc`. */
  readonly program?: string | undefined;
  /** Leaves the models that exist. */
  readonly onlyMissing?: boolean | undefined;
  /** How many programs run at once; by default one. */
  readonly concurrency?: number | undefined;
}

export interface ModelResult {
  readonly name: string;
  readonly input: string;
  readonly state: "made" | "kept" | "failed" | "not-tried";
  readonly reason?: string | undefined;
  /** The error's code, such as `PROGRAM_FAILED` or `PROGRAM_NOT_FOUND`. */
  readonly code?: string | undefined;
  /** What the program printed when it failed. */
  readonly output?: readonly OutputLine[] | undefined;
}

async function makeOne(host: Host, input: string, options: ModelsOptions): Promise<"made" | "kept"> {
  // The .calc of a copied pass names the original's .im, which the program would replace.
  const move = await findMove(host, input);
  if (move)
    throw new DifxError(
      "MOVED",
      `${move.where}: the job has been moved, and its paths still point to ${move.from}`,
    );
  const { calcFile, imFile } = await readJob(host, input);
  if (!calcFile || !imFile) throw new DifxError("NO_CALC", `${input} names no .calc`);
  if (options.onlyMissing && (await host.stat(imFile))?.size) return "kept";
  await requireIdle(host, [input], "its model is left alone", options);
  await withOutput(options, (program) => host.makeModel(calcFile, { ...program, program: options.program }));
  return "made";
}

/**
 * Makes the delay model (.im) of each job, in place of any that it has. A job for which that fails keeps its earlier
 * model. After three failures of the program in a row, the other jobs are not tried.
 */
export async function makeModels(
  host: Host,
  inputs: readonly string[],
  options: ModelsOptions = {},
): Promise<ModelResult[]> {
  const results = inputs.map((input): ModelResult => ({ name: jobName(input), input, state: "not-tried" }));
  const queue = inputs.entries();
  let [done, failures] = [0, 0];
  const work = async (): Promise<void> => {
    for (const [index, input] of queue) {
      if (failures >= MOST_FAILURES_IN_A_ROW || options.signal?.aborted) return;
      const base = { name: jobName(input), input };
      try {
        const state = await makeOne(host, input, options);
        results[index] = { ...base, state };
        if (state === "made") failures = 0;
      } catch (error) {
        if (!(error instanceof DifxError)) throw error;
        const output = error instanceof PrepareError ? error.output : [];
        results[index] = { ...base, state: "failed", reason: error.message, code: error.code, output };
        if (error.code === "PROGRAM_FAILED") failures++;
        if (error.code === "PROGRAM_NOT_FOUND") failures = MOST_FAILURES_IN_A_ROW;
      }
      options.onEvent?.({ kind: "model", input, done: ++done, total: inputs.length });
    }
  };
  const workers = Math.max(1, Math.min(options.concurrency ?? 1, inputs.length));
  // Every program has ended, and put back any model that it set aside, before a failure is passed on.
  for (const outcome of await Promise.allSettled(Array.from({ length: workers }, work))) {
    if (outcome.status === "rejected") throw outcome.reason;
  }
  options.signal?.throwIfAborted();
  return results;
}
