import { type Host, readJob } from "@difx/host/core";
import { DifxError, messageOf } from "@difx/text";
import { applyRebuild } from "../passes/rebuild/apply.js";
import { narrowLayout } from "../passes/rebuild/layout.js";
import { planRebuild, type RebuildPlan } from "../passes/rebuild/plan.js";
import type { JobOptions } from "../preflight/job-options.js";
import type { Preflight, Refusal } from "../preflight/preflight.js";
import type { Tracker } from "./tracker.js";

/** What a rebuild meets when another process has just rebuilt the same job. */
const OVERTAKEN = ["STALE_PLAN", "NOT_IN_JOB"];

/** A restart adds to the output that is there, which a job of other stations cannot do. */
export function wantsRebuild(
  checked: Preflight,
  options: JobOptions,
): checked is Refusal & { cause: "missing-data" } {
  const isAllowed = options.skipMissingStations === true && !options.restartSeconds;
  return isAllowed && checked.action === "refuse" && checked.cause === "missing-data";
}

export function planWithoutMissing(
  host: Host,
  input: string,
  { stations = [] }: Refusal,
): Promise<RebuildPlan> {
  return planRebuild(host, input, stations, { missingData: true, now: Date.now() });
}

export function whyNotRebuilt({ reason }: Refusal, input: string, error: unknown): string {
  return `${reason}, and the job cannot be rebuilt: ${messageOf(error).replace(`${input}: `, "")}`;
}

/**
 * Rebuilds a job without the stations that it was refused for. Returns the options with which to check it again,
 * or nothing if it has ended.
 */
export async function rebuildWithoutMissing(
  tracker: Tracker,
  refusal: Refusal,
  options: JobOptions,
  signal: AbortSignal,
): Promise<JobOptions | undefined> {
  const { host } = tracker.context.options;
  const { input } = tracker.job;
  if (!tracker.move({ to: "rebuilding", reason: refusal.reason })) return undefined;
  let { layout } = options;
  try {
    const { stations: streams } = (await readJob(host, input)).facts;
    const plan = await planWithoutMissing(host, input, refusal);
    const { stations, suffix, warnings } = await applyRebuild(host, plan, { signal, now: Date.now() });
    tracker.warn(
      `${refusal.reason}; rebuilt with ${stations.join(", ")}, and the earlier files end in ${suffix}`,
    );
    for (const text of [...plan.warnings, ...warnings]) tracker.warn(text);
    layout &&= narrowLayout(layout, streams, stations);
  } catch (error) {
    const code = error instanceof DifxError ? error.code : "";
    if (code !== "NOT_UNDONE") signal.throwIfAborted();
    if (!OVERTAKEN.includes(code)) {
      const reason = whyNotRebuilt(refusal, input, error);
      tracker.move({ to: "failed", cause: "rebuild", reason, stationsWithoutData: refusal.stations });
      return undefined;
    }
  }
  // One rebuild takes out every station that lacks data, so a second refusal stands.
  return tracker.move({ to: "checking" }) ? { ...options, layout, skipMissingStations: false } : undefined;
}
