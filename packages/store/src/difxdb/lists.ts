import { DifxdbError, type DifxdbErrorCode } from "./errors.js";
import type { Session } from "./session.js";
import type { DifxdbLists } from "./types.js";

/** What a new database holds, and what to offer where there is none. */
export const STOCK_LISTS: DifxdbLists = {
  experimentStatuses: [
    { name: "scheduled", code: 10 },
    { name: "waiting for correlation", code: 20 },
    { name: "started correlation", code: 30 },
    { name: "finished correlation", code: 40 },
    { name: "released", code: 100 },
    { name: "correlated elsewhere", code: 110 },
    { name: "unknown", code: 0 },
    { name: "aborted", code: 200 },
    { name: "waiting for data", code: 25 },
    { name: "data released to PI", code: 60 },
  ],
  jobStatuses: ["unknown", "queued", "running", "complete", "killed", "failed"].map((name) => ({
    name,
    active: name === "queued" || name === "running",
  })),
  passTypes: [{ name: "production" }, { name: "clock" }, { name: "test" }],
};

export function sameName(a: string, b: string): boolean {
  return a.trim().toLowerCase() === b.trim().toLowerCase();
}

interface Entry {
  readonly id: number;
  readonly name: string;
  /** An experiment status's code, or 1 for an active job status. */
  readonly detail: number;
}

/** One of the three lists. Ids differ from site to site, so only names leave the library. */
export class List {
  constructor(
    readonly title: string,
    readonly entries: readonly Entry[],
  ) {}

  nameOf(id: unknown): string | undefined {
    return this.entries.find((entry) => entry.id === Number(id))?.name;
  }

  idOf(name: string, code: DifxdbErrorCode = "REJECTED"): number {
    const entry = this.entries.find((each) => sameName(each.name, name));
    if (entry) return entry.id;
    const known = this.entries.map((each) => each.name).join(", ");
    throw new DifxdbError(code, `the database has no ${this.title} "${name}"; it has ${known || "none"}`);
  }

  /** For a new row: the stock default, or else the site's first. */
  defaultId(name: string): number {
    const entry = this.entries.find((each) => sameName(each.name, name)) ?? this.entries[0];
    return entry?.id ?? this.idOf(name, "NO_TABLES");
  }
}

const SOURCES = {
  ExperimentStatus: ["experiment status", "experimentstatus", "statuscode"],
  JobStatus: ["job status", "status", "active"],
  PassType: ["pass type", "type", "detail"],
} as const;

export type ListName = keyof typeof SOURCES;

export async function readList(session: Session, table: ListName): Promise<List> {
  const [title, name, detail] = SOURCES[table];
  const rows = await session.table(table).select(["id", name, detail]);
  const entries = rows.map((row) => ({
    id: Number(row.id),
    name: String(row[name]).trim(),
    detail: Number(row[detail]),
  }));
  // An empty list is a database half set up: changes should wait for it, and not be thrown away.
  if (entries.length === 0) throw new DifxdbError("NO_TABLES", `${session.address} has no rows in ${table}`);
  return new List(title, entries);
}

export async function readLists(session: Session): Promise<DifxdbLists> {
  const entries = async (table: ListName): Promise<readonly Entry[]> =>
    (await readList(session, table)).entries;
  return {
    experimentStatuses: (await entries("ExperimentStatus")).map(({ name, detail }) => ({
      name,
      code: detail,
    })),
    jobStatuses: (await entries("JobStatus")).map(({ name, detail }) => ({ name, active: detail !== 0 })),
    passTypes: (await entries("PassType")).map(({ name }) => ({ name })),
  };
}
