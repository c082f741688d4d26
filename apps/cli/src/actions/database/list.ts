import type { Difxdb } from "@difx/store/difxdb";
import { formatDuration, formatIsoTime, parseTime } from "@difx/time";
import { printJson, say, sayTable, tell } from "../../output.js";
import { type DatabaseFlags, withDatabase } from "./open.js";

interface ListFlags extends DatabaseFlags {
  readonly name?: string;
  readonly experiment?: string;
  readonly pass?: string;
  readonly type?: string[];
  readonly status?: string[];
  readonly active?: boolean;
  readonly from?: string;
  readonly to?: string;
  readonly last?: number;
  readonly paths?: boolean;
}

type Columns<Row> = Record<string, (row: Row) => string | number | undefined>;

function show<Row extends object>(
  kind: string,
  rows: readonly Row[],
  flags: ListFlags,
  columns: Columns<Row>,
): void {
  const withNulls = (row: Row): object =>
    Object.fromEntries(Object.entries(row).map(([key, value]) => [key, value ?? null]));
  if (flags.json) printJson({ [kind]: rows.map(withNulls) });
  else if (rows.length === 0) tell(`no ${kind}`);
  else {
    const cells = rows.map((row) => Object.values(columns).map((cell) => String(cell(row) ?? "")));
    sayTable([Object.keys(columns), ...cells]);
  }
}

async function listJobs(database: Difxdb, flags: ListFlags): Promise<void> {
  const { name, experiment, pass, status, active } = flags;
  const [fromMjd, toMjd] = [flags.from, flags.to].map((time) =>
    time === undefined ? undefined : parseTime(time),
  );
  const filter = {
    name,
    experiment,
    pass,
    status,
    active,
    fromMjd,
    toMjd,
    passType: flags.type,
    limit: flags.last,
  };
  const jobs = await database.jobs(filter);
  if (flags.paths && !flags.json) {
    for (const { input } of jobs) if (input) say(input);
    return;
  }
  show("jobs", jobs, flags, {
    experiment: (job) => job.experiment,
    pass: (job) => job.pass,
    job: (job) => job.name,
    status: (job) => job.status,
    observed: (job) => (job.startMjd > 0 ? formatIsoTime(job.startMjd).slice(0, 16) : undefined),
    length: (job) => (job.durationSeconds > 0 ? formatDuration(job.durationSeconds) : undefined),
    ended: (job) => job.endedAt?.slice(0, 19),
    "speed-up": (job) => job.speedUp?.toFixed(2),
  });
}

async function listStatuses(database: Difxdb, flags: ListFlags): Promise<void> {
  const lists = await database.lists();
  if (flags.json) return printJson(lists);
  sayTable([
    ...lists.experimentStatuses.map(({ name, code }) => ["experiment status", name, `code ${code}`]),
    ...lists.jobStatuses.map(({ name, active }) => ["job status", name, active ? "active" : ""]),
    ...lists.passTypes.map(({ name }) => ["pass type", name]),
  ]);
}

export function listRows(kind: string, flags: ListFlags): Promise<void> {
  const { name, experiment, status, type } = flags;
  return withDatabase(flags, async (database) => {
    if (kind === "jobs") return listJobs(database, flags);
    if (kind === "statuses") return listStatuses(database, flags);
    if (kind === "passes") {
      return show(kind, await database.passes({ name, experiment, type }), flags, {
        experiment: (row) => row.experiment,
        pass: (row) => row.name,
        type: (row) => row.type,
      });
    }
    if (kind === "experiments") {
      return show(kind, await database.experiments({ name, status }), flags, {
        number: (row) => row.number,
        experiment: (row) => row.name,
        status: (row) => row.status,
        directory: (row) => row.directory,
      });
    }
    return show(kind, await database.modules({ vsn: name, experiment }), flags, {
      VSN: (row) => row.vsn,
      slot: (row) => row.slot,
      station: (row) => row.station,
      scans: (row) => row.scans,
      experiments: (row) => row.experiments.join(" "),
    });
  });
}
