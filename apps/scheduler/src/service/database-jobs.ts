import { groupsOf, type JobEdit, type ListedJob, type NewJob, type Schedule } from "@difx/jobs";
import type { DifxdbJob, DifxdbUpdate } from "@difx/store/difxdb";
import { dirname } from "pathe";
import type { DatabaseNote } from "../core/answers.js";

/** difxdb's rows as jobs to be listed, under the names that the database gives them. */
export function jobsOfRows(
  rows: readonly DifxdbJob[],
  passTypes: ReadonlyMap<number, string | undefined>,
): NewJob[] {
  return rows.map(({ input, status, ...row }) => {
    const { experiment, pass } = groupsOf(input);
    return {
      input,
      experiment: { ...experiment, name: row.experiment ?? experiment.name },
      pass: pass && { ...pass, name: row.pass ?? pass.name },
      passType: passTypes.get(row.passId),
      complete: status === "complete",
    };
  });
}

function editFor(job: ListedJob, row: DifxdbJob, type: string | undefined, { lists }: DifxdbUpdate): JobEdit {
  const active = lists.jobStatuses.some(({ name, active }) => active && name === row.status);
  const database: DatabaseNote = { statusId: row.statusId, status: row.status, active };
  // A name that was typed is the operator's own, and has no row.
  const renamed = (group: ListedJob["pass"], name: string | undefined): string | undefined =>
    group?.directory && name !== group.name ? name : undefined;
  return {
    // Somebody has given it a row, which is kept in step from now on.
    inDatabase: job.experiment.inDatabase === false || undefined,
    experimentName: renamed(job.experiment, row.experiment),
    passName: renamed(job.pass, row.pass),
    passType: job.pass && type !== job.pass.type ? type : undefined,
    priority: job.state === "scheduled" && row.priority !== job.priority ? row.priority : undefined,
    notes: JSON.stringify(job.notes?.database) === JSON.stringify(database) ? undefined : { database },
  };
}

/** Brings in what others have changed: names, types, priorities and statuses, and new jobs of listed passes. */
export async function bringIn(
  schedule: Schedule,
  update: DifxdbUpdate,
  passTypes: ReadonlyMap<number, string | undefined>,
  isFirst: boolean,
): Promise<void> {
  const directories = new Set(schedule.list().map(({ input }) => dirname(input)));
  // At the first reading every row is new, those of jobs that an operator has removed included.
  const added = isFirst ? [] : update.added.filter(({ input }) => directories.has(dirname(input)));
  if (added.length > 0) await schedule.add(jobsOfRows(added, passTypes));
  const edits = new Map<number, JobEdit>();
  for (const { input } of update.removed) {
    const job = schedule.get(input);
    if (job) edits.set(job.id, { notes: { database: undefined } });
  }
  for (const row of update.jobs) {
    const job = schedule.get(row.input);
    const edit = job && editFor(job, row, passTypes.get(row.passId), update);
    if (edit && Object.values(edit).some((value) => value !== undefined)) edits.set(job.id, edit);
  }
  await schedule.edit([...edits.keys()], ({ id }) => edits.get(id) ?? {});
}
