import { escapeWildcards } from "@difx/host/core";
import type { DeletePlan, ListedJob } from "@difx/jobs/core";
import { notifications } from "@mantine/notifications";
import { api, attempt, tellDone } from "../../../live/api.js";
import { liveState } from "../../../live/state.js";
import { confirm } from "../../../ui/confirm.js";
import { formatCount } from "../../../ui/format.js";
import { Note } from "../../../ui/tones.js";
import { idsOf } from "../model/listing.js";

type Jobs = readonly ListedJob[];

/** One job by its name, and more by their number. */
export function describeJobs(jobs: Jobs): string {
  return jobs.length === 1 ? (jobs[0] as ListedJob).name : formatCount(jobs.length, "job");
}

export function post(failure: string, path: string, jobs: Jobs, more: object = {}): Promise<unknown> {
  return attempt(failure, () => api.post(path, { ids: idsOf(jobs), ...more }));
}

export function edit(jobs: Jobs, changes: object): Promise<unknown> {
  return attempt("Nothing was changed", () =>
    api.call("PATCH", "/jobs", { body: { ids: idsOf(jobs), ...changes } }),
  );
}

export function setPaused(paused: boolean): Promise<unknown> {
  const failure = `The queue was not ${paused ? "paused" : "resumed"}`;
  return attempt(failure, () => api.call("PATCH", "/queue", { body: { paused } }));
}

/** Puts jobs at the front of the line. */
export async function start(jobs: Jobs): Promise<void> {
  const failure = "Nothing was started";
  const isFirst =
    (await post(failure, "/jobs/schedule", jobs)) &&
    (await post(failure, "/jobs/move", jobs, { to: "front" })) &&
    (await edit(jobs, { held: false, notBefore: null }));
  if (isFirst && liveState().queue.paused)
    tellDone(`The queue is paused. ${describeJobs(jobs)} will go first when it is resumed.`);
}

export async function stop(jobs: Jobs): Promise<void> {
  const names = jobs.map(({ input }) => input);
  const text = "What has been correlated so far stays on disk. The queue goes on with the next job.";
  if (await confirm({ title: `Stop ${describeJobs(jobs)}?`, text, names, verb: "Stop" }))
    await post("Not everything was stopped", "/jobs/stop", jobs);
}

export async function remove(jobs: Jobs): Promise<void> {
  const names = jobs.map(({ input }) => input);
  const text = "Files and database rows stay. The record of earlier attempts goes.";
  const title = `Remove ${describeJobs(jobs)} from the queue?`;
  if (await confirm({ title, text, names, verb: "Remove", harmless: true }))
    await post("Nothing was removed", "/jobs/remove", jobs);
}

export async function runCalc(jobs: Jobs): Promise<void> {
  type Result = { readonly failures: readonly { readonly input: string; readonly message: string }[] };
  const message = `Running calc on ${describeJobs(jobs)}`;
  const id = notifications.show({
    message,
    loading: true,
    autoClose: false,
    withCloseButton: false,
    role: "status",
  });
  await attempt("Calc failed", async () => {
    const { failures } = await api.work<Result>("/jobs/calc", { ids: idsOf(jobs) });
    if (failures.length === 0) return tellDone(`Calc has made the model of ${describeJobs(jobs)}.`);
    const first = failures
      .slice(0, 3)
      .map(({ input, message }) => (message.includes(input) ? message : `${input}: ${message}`));
    throw new Error(`${failures.length} of ${formatCount(jobs.length, "job")} failed. ${first.join("; ")}`);
  });
  notifications.hide(id);
}

/** Shows all that would go, and asks. `what` is such as "the pass clock1". */
export async function deletePaths(what: string, given: readonly string[]): Promise<void> {
  const failure = "Nothing was deleted";
  const paths = given.map(escapeWildcards);
  const plan = await attempt(failure, () => api.post<DeletePlan>("/delete/plan", { paths }));
  if (!plan) return;
  const jobs = plan.targets.reduce((sum, { inputs }) => sum + inputs.length, 0);
  const others = plan.targets.flatMap((target) => target.others);
  const text = (
    <>
      <p style={{ marginTop: 0 }}>
        This deletes {formatCount(jobs, "job")} from the disk
        {liveState().service.database && " and the database"}, output included. It cannot be undone.
      </p>
      {others.length > 0 && (
        <Note tone="orange">
          It includes {formatCount(others.length, "file or directory", "files or directories")} that DiFX did
          not make, listed first.
        </Note>
      )}
    </>
  );
  const names = [...others, ...plan.targets.flatMap((target) => [...target.paths, ...target.inputs])];
  if (!(await confirm({ title: `Delete ${what}?`, text, names, verb: "Delete" }))) return;
  if (await attempt("Not everything was deleted", () => api.post("/delete", { paths, jobs })))
    tellDone(`Deleted ${what}.`);
}

export function deleteJobs(jobs: Jobs): Promise<void> {
  return deletePaths(
    describeJobs(jobs),
    jobs.map(({ input }) => input),
  );
}

export async function record(jobs: Jobs): Promise<void> {
  if (await post("Nothing was added to the database", "/database/record", jobs))
    tellDone(`Added ${describeJobs(jobs)} to the database.`);
}

export async function updateFromDatabase(): Promise<void> {
  if (await attempt("The database was not read", () => api.post("/database/update")))
    tellDone("The queue is up to date with the database.");
}
