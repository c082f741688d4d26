import { jobFile, jobName, type RunOutcome } from "@difx/host/core";
import { messageOf } from "@difx/text";
import { basename, dirname } from "pathe";
import type { Tracker } from "./tracker.js";

/** A command with `{input}`, `{base}`, `{name}` and `{dir}` filled in for one job. Other braces stay as they are. */
export function commandAfter(input: string, words: readonly string[]): string[] {
  const values = { input, base: jobFile(input, ""), name: jobName(input), dir: dirname(input) };
  return words.map((word) =>
    word.replace(/\{(input|base|name|dir)\}/g, (_, key: keyof typeof values) => values[key]),
  );
}

export function isSuccess({ state }: RunOutcome): boolean {
  return state === "done" || state === "done-with-errors";
}

/** Lets only so many steps run at once, since they hold no place among the running jobs. */
export class StepLimit {
  #running = 0;
  readonly #waiting = new Set<() => void>();

  isReached(limit: number): boolean {
    return this.#running >= limit;
  }

  async run(limit: number, signal: AbortSignal, work: () => Promise<void>): Promise<void> {
    while (this.isReached(limit) && !signal.aborted) {
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          this.#waiting.delete(wake);
          signal.removeEventListener("abort", wake);
          resolve();
        };
        this.#waiting.add(wake);
        signal.addEventListener("abort", wake);
      });
    }
    signal.throwIfAborted();
    this.#running++;
    try {
      await work();
    } finally {
      this.#running--;
      for (const wake of [...this.#waiting]) wake();
    }
  }
}

/** Runs the step that follows a successful run, and returns the outcome of the two together. */
export async function runAfterSuccess(
  tracker: Tracker,
  words: readonly string[],
  outcome: RunOutcome,
  signal: AbortSignal,
): Promise<RunOutcome> {
  const { options, stepLimit } = tracker.context;
  const { input } = tracker.job;
  const command = commandAfter(input, words);
  const program = basename(command[0] ?? "");
  const adding = (text: string): string => [outcome.reason, text].filter(Boolean).join("; ");
  try {
    if (stepLimit.isReached(options.maxJobs ?? 1))
      tracker.move({ to: "finishing", reason: `${program} waits for its turn` });
    await stepLimit.run(options.maxJobs ?? 1, signal, () => {
      tracker.move({ to: "finishing", reason: `running ${program}` });
      return options.host.runAfter(input, command, { signal });
    });
    return outcome;
  } catch (error) {
    if (!signal.aborted) return { ...outcome, state: "done-with-errors", reason: adding(messageOf(error)) };
    return {
      ...outcome,
      state: "stopped",
      reason: adding(`it is correlated, but ${program} was stopped on request`),
    };
  }
}
