import { type Attempt, jobProgress, type ListedJob } from "@difx/jobs";
import type { DifxdbChange, JobChange } from "@difx/store/difxdb";
import { dirname } from "pathe";

/** difxdb's stock word for each state. A job in any other keeps what its row says. */
const STATUSES: Readonly<Partial<Record<Attempt["state"], string>>> = {
  done: "complete",
  "done-with-errors": "complete",
  skipped: "complete",
  failed: "failed",
  stopped: "killed",
};

const isoTime = (at: number | undefined): string | null =>
  at === undefined ? null : new Date(at).toISOString();

function runColumns(before: ListedJob | undefined, job: ListedJob): Partial<JobChange> {
  if (job.options.configTest) return {};
  if (job.begun)
    return before?.begun
      ? {}
      : { status: "running", startedAt: isoTime(job.begun.at), endedAt: null, speedUp: null };
  const wasWaiting = before?.state === "scheduled";
  if (job.state === "scheduled") {
    const isNew = !wasWaiting || before.begun || before.priority !== job.priority;
    return isNew
      ? { status: "queued", priority: job.priority, queuedAt: isoTime(job.queuedAt) ?? undefined }
      : {};
  }
  if (!wasWaiting) return before?.state === job.state ? {} : { status: STATUSES[job.state] };
  const status = STATUSES[job.state] ?? "unknown";
  const { speedUp = null } = jobProgress(job, 0);
  return { status, startedAt: isoTime(job.launchedAt), endedAt: isoTime(job.endedAt), speedUp };
}

function detailColumns(before: ListedJob | undefined, { details, attempts }: ListedJob): Partial<JobChange> {
  if (!details || JSON.stringify(details) === JSON.stringify(before?.details)) return {};
  const { startMjd, seconds, difxVersion, stations, dutyCycle, output, outputBytes } = details;
  const known = { startMjd, durationSeconds: seconds, difxVersion, antennas: stations.length, dutyCycle };
  return { ...known, outputFile: output, outputBytes: attempts > 0 ? outputBytes : undefined };
}

/** The writes that keep difxdb in step with a change to a job. Listing a job writes nothing unless `always`: scheduling it does. */
export function databaseChanges(
  before: ListedJob | undefined,
  job: ListedJob,
  always = false,
): DifxdbChange[] {
  const changes: DifxdbChange[] = [];
  const { input, experiment, pass } = job;
  // Whoever moves a folder records that once, for all its rows.
  if (before && before.input !== input) return [];
  if (experiment.inDatabase === false && !always) return [];
  if (before && experiment.directory && experiment.name !== before.experiment.name) {
    changes.push({ kind: "experiment", directory: experiment.directory, name: experiment.name });
  }
  if (before && pass && (pass.name !== before.pass?.name || pass.type !== before.pass?.type)) {
    changes.push({
      kind: "pass",
      directory: dirname(input),
      experiment: experiment.directory,
      name: pass.name,
      type: pass.type,
    });
  }
  const isFirst = before?.queuedAt === undefined;
  const columns =
    job.queuedAt === undefined && !always
      ? {}
      : { ...detailColumns(isFirst ? undefined : before, job), ...runColumns(before, job) };
  if (always || Object.keys(columns).length > 0)
    changes.push({ ...columns, kind: "job", input, experiment: experiment.directory });
  return changes.map((change) => ({ ...change, version: 1 }));
}
