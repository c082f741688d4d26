import type { AllocationRules, ScheduleSettings } from "@difx/jobs";
import { chosenRules, type ResolvedSettings } from "@difx/settings";
import type { SchedulerOptions } from "../options.js";

/** The simulated cluster is small, and must take a job of any size. */
const SIMULATED_RULES: AllocationRules = {
  uniqueSources: false,
  threadsPerSource: 0,
  sourcesProcess: true,
  shareSourcesBetweenJobs: true,
  threads: 2,
  yieldToOthers: false,
};

/** What the settings mean for the queue. */
export function scheduleSettings(
  resolved: ResolvedSettings,
  { simulated, local }: Pick<SchedulerOptions, "simulated" | "local">,
): ScheduleSettings {
  const { queue, job, slurm, scheduler } = resolved.settings;
  return {
    maxJobs: queue.maxJobs,
    resourceSeconds: queue.resourceSeconds,
    probeNodes: queue.probeNodes,
    rules: { ...(simulated && SIMULATED_RULES), ...chosenRules(resolved, simulated || local) },
    slurm: slurm.use && !simulated && !local ? slurm : undefined,
    retrySeconds: scheduler.retrySeconds,
    defaults: {
      ...job,
      silenceSeconds: job.silenceSeconds || undefined,
      monitor: simulated ? undefined : job.monitor,
      machines: local && job.machines === "auto" ? "choose" : job.machines,
    },
  };
}
