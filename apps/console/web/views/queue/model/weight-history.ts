import { type ListedJob, stationWeights } from "@difx/jobs/core";
import { liveState, subscribe } from "../../../live/state.js";

// The service keeps only a job's latest weights, so their course is what this page has seen of it.

interface History {
  readonly launchedAt: number | undefined;
  progressAt: number | undefined;
  /** By how far the job had got, so that a long job needs no more room than a short one. */
  readonly steps: Map<number, ReadonlyMap<string, number>>;
}

const STEPS = 24;
const MOST_JOBS = 500;
const histories = new Map<number, History>();
let seen: unknown;

function record(job: ListedJob): void {
  let history = histories.get(job.id);
  if (!history || history.launchedAt !== job.launchedAt) {
    history = { launchedAt: job.launchedAt, progressAt: undefined, steps: new Map() };
    histories.delete(job.id);
    histories.set(job.id, history);
    if (histories.size > MOST_JOBS) histories.delete(histories.keys().next().value as number);
  }
  if (history.progressAt === job.progressAt) return;
  history.progressAt = job.progressAt;
  const step = Math.floor(job.fraction * STEPS);
  const weights = stationWeights(job);
  // The lowest is kept, so that a short dropout shows.
  for (const [station, weight] of history.steps.get(step) ?? [])
    weights.set(station, Math.min(weight, weights.get(station) ?? weight));
  history.steps.set(step, weights);
}

subscribe(() => {
  const { jobs } = liveState();
  if (jobs === seen) return;
  seen = jobs;
  for (const job of jobs.values()) if (job.state === "running" && job.weights.length > 0) record(job);
});

/** A station's earlier weights in the job's latest run, oldest first. */
export function earlierWeights(job: ListedJob, station: string): number[] {
  const history = histories.get(job.id);
  if (!history || history.launchedAt !== job.launchedAt) return [];
  return [...history.steps.values()].flatMap((weights) => weights.get(station) ?? []);
}

/** Whether a weight is to be noticed. */
export function judgeWeight(weight: number): "good" | "low" | "none" {
  return weight >= 0.8 ? "good" : weight >= 0.005 ? "low" : "none";
}
