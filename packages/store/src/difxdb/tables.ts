type Kind = "id" | "integer" | "bigint" | "real" | "flag" | "time" | "date" | "text" | number;

export interface ColumnPlan {
  /** A number is text of that many characters. */
  readonly kind: Kind;
  readonly optional?: boolean;
  readonly unique?: boolean;
  readonly indexed?: boolean;
  readonly preset?: number | "now";
  readonly refersTo?: string;
  readonly cascades?: boolean;
}

const id: ColumnPlan = { kind: "id" };
const integer: ColumnPlan = { kind: "integer" };
const real: ColumnPlan = { kind: "real" };
const now: ColumnPlan = { kind: "time", preset: "now" };
const on: ColumnPlan = { kind: "flag", preset: 1 };
const maybe = (kind: Kind): ColumnPlan => ({ kind, optional: true });
const link = (refersTo: string): ColumnPlan => ({ kind: "bigint", refersTo, indexed: true });

/** What version 1.8 of difxdb holds, each table after those that it refers to. DiFX's own tools need them all. */
export const TABLES = {
  ExperimentStatus: { id, statuscode: { ...integer, unique: true }, experimentstatus: { kind: 100 } },
  JobStatus: { id, status: { kind: 100 }, active: { kind: "flag" } },
  PassType: { id, type: { kind: 50 } },
  ExperimentType: { id, type: { kind: 100, unique: true }, active: on },
  User: { id, name: { kind: 50 }, enabled: on },
  Experiment: {
    id,
    code: { kind: 20, unique: true },
    number: integer,
    statusID: { ...link("ExperimentStatus"), preset: 7 },
    directory: maybe(255),
    vexfile: maybe(100),
    userID: { ...link("User"), optional: true },
    emailnotification: maybe(255),
    releasedByUserID: { ...link("User"), optional: true },
    dateCreated: now,
    dateObserved: maybe("date"),
    dateArchived: maybe("time"),
    dateReleased: maybe("time"),
    archivedBy: maybe(30),
    releasedBy: maybe(30),
    comment: maybe("text"),
  },
  Pass: { id, experimentID: link("Experiment"), passName: { kind: 30 }, passTypeID: link("PassType") },
  Job: {
    id,
    passID: link("Pass"),
    jobNumber: integer,
    queueTime: now,
    priority: { ...integer, preset: 0 },
    correlationStart: maybe("time"),
    correlationEnd: maybe("time"),
    jobStart: real,
    jobDuration: real,
    inputFile: { kind: 255, indexed: true },
    outputFile: maybe(255),
    outputSize: maybe("bigint"),
    difxVersion: { kind: 30 },
    speedupFactor: maybe("real"),
    numAntennas: integer,
    numForeign: integer,
    dutyCycle: maybe("real"),
    statusID: link("JobStatus"),
  },
  Module: {
    id,
    vsn: { kind: 8, unique: true },
    capacity: integer,
    datarate: integer,
    numScans: maybe("integer"),
    stationCode: maybe(2),
    comment: maybe("text"),
    received: now,
    shipped: maybe("time"),
  },
  Slot: {
    id,
    moduleID: { kind: "bigint", refersTo: "Module", optional: true, unique: true },
    location: { kind: 30, unique: true },
    isActive: on,
  },
  ExperimentAndModule: { experimentID: link("Experiment"), moduleID: link("Module") },
  ExperimentAndType: { experimentID: link("Experiment"), experimentTypeID: link("ExperimentType") },
  ExperimentStatusHistory: {
    id,
    expID: { ...link("Experiment"), cascades: true },
    status: { kind: 50 },
    dateCreated: now,
  },
  ExportFile: {
    id,
    experimentID: link("Experiment"),
    filename: { kind: 255 },
    exportPath: { kind: 255 },
    checksum: { kind: 32 },
    dateCreated: now,
  },
  FileData: {
    id,
    experimentID: link("Experiment"),
    location: maybe(255),
    size: { kind: "bigint" },
    numScans: maybe("integer"),
    stationCode: maybe(2),
    comment: maybe("text"),
    received: now,
  },
  VersionHistory: { id, major: integer, minor: integer, dateCreated: now },
} satisfies Record<string, Record<string, ColumnPlan>>;

export type TableName = keyof typeof TABLES;
