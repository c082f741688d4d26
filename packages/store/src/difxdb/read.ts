import { posix } from "node:path";
import { wildcardMatcher } from "@difx/host/core";
import { sql } from "kysely";
import { JOB_COLUMNS } from "./job-row.js";
import { type List, readList } from "./lists.js";
import type { Session } from "./session.js";
import { idsOf } from "./table.js";
import type {
  DifxdbExperiment,
  DifxdbJob,
  DifxdbModule,
  DifxdbPass,
  ExperimentFilter,
  JobFilter,
  ModuleFilter,
  PassFilter,
} from "./types.js";

const textOf = (value: unknown): string | undefined =>
  value === null || value === "" ? undefined : String(value);
const numberOf = (value: unknown): number | undefined => (value === null ? undefined : Number(value));
/** MySQL's zero date reads as 0 or null. */
const timeOf = (seconds: unknown): string | undefined =>
  Number(seconds) > 0 && Number.isFinite(Number(seconds))
    ? new Date(Number(seconds) * 1000).toISOString()
    : undefined;

/** Names are matched here, because the servers differ on case and accents, and refuse letters that they cannot store. */
function matcher(pattern: string | undefined): (name: string | undefined) => boolean {
  if (pattern === undefined) return () => true;
  const matches = wildcardMatcher(pattern.toLowerCase());
  return (name) => name !== undefined && (name === pattern || matches(name.toLowerCase()));
}

function chosen(list: List, names: readonly string[] | undefined): (id: unknown) => boolean {
  const ids = names?.map((name) => list.idOf(name, "UNKNOWN_NAME"));
  return (id) => ids?.includes(Number(id)) ?? true;
}

export async function readSchemaVersion(session: Session): Promise<string | undefined> {
  session.table("Experiment");
  if (!session.has("VersionHistory")) return undefined;
  const last = (await session.table("VersionHistory").select(["id", "major", "minor"])).at(-1);
  return last && `${last.major}.${last.minor}`;
}

export async function readExperiments(
  session: Session,
  filter: ExperimentFilter,
): Promise<DifxdbExperiment[]> {
  const statuses = await readList(session, "ExperimentStatus");
  const [hasStatus, hasName] = [chosen(statuses, filter.status), matcher(filter.name)];
  const rows = await session
    .table("Experiment")
    .select(["id", "code", "number", "statusID", "directory", "vexfile", "dateCreated"]);
  return rows
    .filter((row) => hasStatus(row.statusID) && hasName(String(row.code)))
    .map((row) => ({
      id: Number(row.id),
      name: String(row.code),
      number: Number(row.number),
      status: statuses.nameOf(row.statusID),
      directory: textOf(row.directory),
      vexFile: textOf(row.vexfile),
      createdAt: timeOf(row.dateCreated),
    }));
}

async function experimentNames(session: Session): Promise<Map<number, string>> {
  const rows = await session.table("Experiment").select(["id", "code"]);
  return new Map(rows.map((row) => [Number(row.id), String(row.code)]));
}

export async function readPasses(session: Session, filter: PassFilter): Promise<DifxdbPass[]> {
  const types = await readList(session, "PassType");
  const experiments = await experimentNames(session);
  const [hasType, hasName, isOf] = [
    chosen(types, filter.type),
    matcher(filter.name),
    matcher(filter.experiment),
  ];
  const rows = await session.table("Pass").select(["id", "experimentID", "passName", "passTypeID"]);
  return rows
    .filter((row) => hasType(row.passTypeID))
    .map((row) => ({
      id: Number(row.id),
      name: String(row.passName),
      type: types.nameOf(row.passTypeID),
      experimentId: Number(row.experimentID),
      experiment: experiments.get(Number(row.experimentID)),
    }))
    .filter((pass) => hasName(pass.name) && isOf(pass.experiment));
}

const nameOf = (input: unknown): string => posix.basename(String(input), ".input");

/** Chooses from a few columns first, so that a site's whole history is not fetched to show one night. */
async function chooseJobs(
  session: Session,
  filter: JobFilter,
  statuses: List,
  passes: ReadonlyMap<number, DifxdbPass>,
): Promise<number[]> {
  const table = session.table("Job");
  const conditions = [sql`1 = 1`];
  const hasStatus = chosen(statuses, filter.status);
  if (filter.status || filter.active !== undefined) {
    const wanted = statuses.entries.filter(
      ({ id, detail }) => hasStatus(id) && filter.active !== (detail === 0),
    );
    conditions.push(
      table.isIn(
        "statusID",
        wanted.map(({ id }) => id),
      ),
    );
  }
  const byPass = (filter.experiment ?? filter.pass ?? filter.passType) !== undefined;
  if (byPass && passes.size <= 1000) conditions.push(table.isIn("passID", [...passes.keys()]));
  if (filter.fromMjd !== undefined) conditions.push(sql`${table.ref("jobStart")} >= ${filter.fromMjd}`);
  if (filter.toMjd !== undefined) conditions.push(sql`${table.ref("jobStart")} <= ${filter.toMjd}`);
  const columns = ["id", "passID"];
  if (filter.name !== undefined) columns.push("inputFile");
  if (filter.difxVersion !== undefined) columns.push("difxVersion");
  const [hasName, hasVersion] = [matcher(filter.name?.replace(/\.input$/, "")), matcher(filter.difxVersion)];
  const rows = (await table.select(columns, sql.join(conditions, sql` and `))).filter(
    (row) =>
      (!byPass || passes.has(Number(row.passID))) &&
      hasName(nameOf(row.inputFile)) &&
      hasVersion(String(row.difxVersion)),
  );
  return idsOf(rows.slice(Math.max(0, rows.length - (filter.limit ?? Infinity))));
}

export async function readJobs(session: Session, filter: JobFilter): Promise<DifxdbJob[]> {
  const statuses = await readList(session, "JobStatus");
  const found = await readPasses(session, {
    name: filter.pass,
    experiment: filter.experiment,
    type: filter.passType,
  });
  const passes = new Map(found.map((pass) => [pass.id, pass]));
  const ids = await chooseJobs(session, filter, statuses, passes);
  const columns = ["id", "passID", "statusID", "inputFile", ...Object.values(JOB_COLUMNS)];
  return (await session.table("Job").selectIn(columns, "id", ids)).map((row) => ({
    id: Number(row.id),
    name: nameOf(row.inputFile),
    input: String(row.inputFile),
    passId: Number(row.passID),
    pass: passes.get(Number(row.passID))?.name,
    experiment: passes.get(Number(row.passID))?.experiment,
    status: statuses.nameOf(row.statusID),
    statusId: Number(row.statusID),
    number: Number(row.jobNumber),
    priority: numberOf(row.priority),
    startMjd: Number(row.jobStart),
    durationSeconds: Number(row.jobDuration),
    difxVersion: textOf(row.difxVersion) ?? "",
    antennas: Number(row.numAntennas),
    foreignAntennas: Number(row.numForeign),
    dutyCycle: numberOf(row.dutyCycle),
    queuedAt: timeOf(row.queueTime),
    startedAt: timeOf(row.correlationStart),
    endedAt: timeOf(row.correlationEnd),
    speedUp: numberOf(row.speedupFactor),
    outputFile: textOf(row.outputFile),
    outputBytes: numberOf(row.outputSize),
  }));
}

export async function readModules(session: Session, filter: ModuleFilter): Promise<DifxdbModule[]> {
  const names = await experimentNames(session);
  const rows = await session
    .table("Module")
    .select(["id", "vsn", "capacity", "datarate", "numScans", "stationCode", "experimentID"]);
  const slots = await session.table("Slot").select(["moduleID", "location"]);
  const places = new Map(slots.map((slot) => [Number(slot.moduleID), String(slot.location)]));
  const links = await session.table("ExperimentAndModule").select(["experimentID", "moduleID"]);
  const uses = new Map<number, Set<string>>();
  // The oldest tables also name an experiment in the module's own row.
  for (const { moduleID, experimentID } of [
    ...links,
    ...rows.map((row) => ({ ...row, moduleID: row.id }) as typeof row),
  ]) {
    const name = names.get(Number(experimentID));
    if (name) uses.set(Number(moduleID), (uses.get(Number(moduleID)) ?? new Set<string>()).add(name));
  }
  const [hasVsn, isOf] = [matcher(filter.vsn), matcher(filter.experiment)];
  return rows
    .map((row) => ({
      id: Number(row.id),
      vsn: String(row.vsn),
      capacity: Number(row.capacity),
      dataRate: Number(row.datarate),
      scans: numberOf(row.numScans),
      station: textOf(row.stationCode),
      slot: places.get(Number(row.id)),
      experiments: [...(uses.get(Number(row.id)) ?? [])],
    }))
    .filter(
      ({ vsn, experiments }) => hasVsn(vsn) && (filter.experiment === undefined || experiments.some(isOf)),
    );
}
