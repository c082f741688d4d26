import type { ExperimentBranch, JobTotals, ListedJob, OutsideJob, PassBranch } from "@difx/jobs/core";
import type { Filter } from "./filter.js";
import type { Listing } from "./listing.js";

/** An experiment or a pass. */
export interface GroupRow {
  readonly kind: "experiment" | "pass";
  readonly key: string;
  readonly level: number;
  readonly isOpen: boolean;
  readonly name: string;
  readonly directory: string | undefined;
  readonly type?: string | undefined;
  readonly passes: readonly PassBranch[];
  readonly totals: JobTotals;
  /** Its jobs that the filter lets through, by pass. */
  readonly shown: readonly (readonly ListedJob[])[];
}

export type Row =
  | GroupRow
  | { readonly kind: "job"; readonly key: number; readonly level: number; readonly job: ListedJob }
  | { readonly kind: "outside"; readonly key: string; readonly level: number; readonly job: OutsideJob }
  | {
      readonly kind: "elsewhere";
      readonly key: string;
      readonly level: 1;
      readonly isOpen: boolean;
      readonly count: number;
    };

export const ELSEWHERE = "elsewhere";

/** Such as `r1234 / clock`. */
export function placeOf({ experiment, pass }: Pick<ListedJob, "experiment" | "pass">): string {
  return pass ? `${experiment.name} / ${pass.name}` : experiment.name;
}

/** The listed jobs that a row stands for, less those that are filtered out. */
export function jobsOfRow(row: Row): readonly ListedJob[] {
  return row.kind === "job" ? [row.job] : "shown" in row ? row.shown.flat() : [];
}

/** Most changes are to one pass, and leave the rows of the others as they were. */
const jobRows = new WeakMap<readonly ListedJob[], readonly Row[]>();

function rowsOf(jobs: readonly ListedJob[], level: number): readonly Row[] {
  const rows = jobRows.get(jobs) ?? jobs.map((job): Row => ({ kind: "job", key: job.id, level, job }));
  jobRows.set(jobs, rows);
  return rows;
}

function addExperiment(
  rows: Row[],
  experiment: ExperimentBranch,
  filter: Filter,
  folded: ReadonlySet<string>,
): void {
  const { key, passes } = experiment;
  const shown = passes.map(({ jobs }) => filter.jobs(jobs));
  if (shown.every((jobs) => jobs.length === 0)) return;
  rows.push({ ...experiment, kind: "experiment", level: 1, isOpen: !folded.has(key), shown });
  for (const [index, branch] of folded.has(key) ? [] : passes.entries()) {
    const { key, pass, totals } = branch;
    const jobs = shown[index] ?? [];
    const isOpen = !pass || !folded.has(key);
    if (pass && jobs.length > 0)
      rows.push({ ...pass, kind: "pass", key, level: 2, isOpen, passes: [branch], totals, shown: [jobs] });
    if (isOpen) for (const row of rowsOf(jobs, pass ? 3 : 2)) rows.push(row);
  }
}

export function treeRows(
  { tree }: Listing,
  outside: readonly OutsideJob[],
  filter: Filter,
  folded: ReadonlySet<string>,
): Row[] {
  const rows: Row[] = [];
  for (const experiment of tree.experiments) addExperiment(rows, experiment, filter, folded);
  // They come in the order of their latest messages, which would make the rows jump.
  const others = filter
    .outside(outside)
    .map((job) => ({ kind: "outside", key: `${job.name}\n${job.input}`, level: 2, job }) as const)
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  if (others.length === 0) return rows;
  const isOpen = !folded.has(ELSEWHERE);
  rows.push({ kind: "elsewhere", key: ELSEWHERE, level: 1, isOpen, count: others.length });
  return isOpen ? rows.concat(others) : rows;
}

/** The jobs that have begun, and then those that wait, in their order. */
export function lineRows({ jobs, positions }: Listing, filter: Filter): Row[] {
  const line = [...jobs.values()].filter(({ begun }) => begun);
  line.sort((a, b) => (a.begun?.at ?? 0) - (b.begun?.at ?? 0));
  for (const id of positions.keys()) line.push(jobs.get(id) as ListedJob);
  return filter.jobs(line).map((job) => ({ kind: "job", key: job.id, level: 1, job }));
}
