import type { ExperimentRecord, Finding } from "@difx/jobs";
import type { DifxdbChange, DifxdbExperiment } from "@difx/store/difxdb";
import { messageOf } from "@difx/text";
import type { Service } from "../../service/service.js";

/** None while difxdb is off or does not answer. */
export async function storedExperiments({ database }: Service): Promise<readonly DifxdbExperiment[]> {
  return database.status?.connected ? database.reader.experiments().catch(() => []) : [];
}

export function recordOf(row: DifxdbExperiment | undefined): ExperimentRecord {
  if (!row) return { inDatabase: false, status: "unknown" };
  const { id, number, status = "unknown", createdAt } = row;
  return { inDatabase: true, id, number, status, created: Date.parse(createdAt ?? "") || undefined };
}

/** Hands changes to difxdb. Whatever keeps them from it is a warning, and no more. */
export async function store({ database }: Service, changes: readonly DifxdbChange[]): Promise<Finding[]> {
  const warn = (message: string): Finding[] => [{ severity: "warning", code: "NOT_IN_DATABASE", message }];
  try {
    database.checkUsed();
    for (const change of changes) await database.record(change);
  } catch (error) {
    return warn(`the experiment is not in the database, and can be added later: ${messageOf(error)}`);
  }
  const problem = database.status?.problem;
  return problem ? warn(`the database will be written when it answers again: ${problem}`) : [];
}
