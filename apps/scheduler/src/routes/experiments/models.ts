import { type ModelResult, type ModelsOptions, makeModels, type PrepareEvent } from "@difx/jobs";
import type { PrepareFailure, PrepareProgress } from "../../core/answers.js";
import type { Service } from "../../service/service.js";

/** The work of one request that answers with events. */
export interface Reporting {
  readonly report: (progress: PrepareProgress) => void;
  readonly signal: AbortSignal;
}

/** The options of a step of preparation. Findings are part of its answer, and so are no progress. */
export function reporting({
  report,
  signal,
}: Reporting): Pick<ModelsOptions, "onEvent" | "signal" | "clock"> {
  const onEvent = (event: PrepareEvent): void => {
    if (event.kind !== "jobs" && event.kind !== "finding") report(event);
  };
  return { onEvent, signal, clock: Date.now };
}

export const hasModel = ({ state }: ModelResult): boolean => state === "made" || state === "kept";

/** Makes delay models with the program that the settings name. */
export async function runCalc(
  { host, options, settings }: Service,
  inputs: readonly string[],
  { onlyMissing, ...work }: Reporting & { readonly onlyMissing: boolean },
): Promise<{ models: ModelResult[]; failures: PrepareFailure[] }> {
  const program = options.simulated ? undefined : settings.now.difx.calcProgram;
  const models = await makeModels(host, inputs, { ...reporting(work), onlyMissing, program });
  const failures = models.flatMap(({ name, state, code = "", reason, output = [] }) =>
    state === "failed" ? { code, message: `${name}: ${reason}`, output } : [],
  );
  return { models, failures };
}
