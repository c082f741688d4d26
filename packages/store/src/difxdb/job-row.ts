import { posix } from "node:path";
import type { JobChange } from "./change.js";
import type { Table } from "./table.js";
import type { Row } from "./wire.js";

/** The column that each plain field of a job's change goes to. */
export const JOB_COLUMNS = {
  number: "jobNumber",
  priority: "priority",
  startMjd: "jobStart",
  durationSeconds: "jobDuration",
  difxVersion: "difxVersion",
  antennas: "numAntennas",
  foreignAntennas: "numForeign",
  dutyCycle: "dutyCycle",
  queuedAt: "queueTime",
  startedAt: "correlationStart",
  endedAt: "correlationEnd",
  speedUp: "speedupFactor",
  outputFile: "outputFile",
  outputBytes: "outputSize",
} satisfies Partial<Record<keyof JobChange, string>>;

/** What the required columns hold until something is known. */
export function blankJob(input: string): Row {
  const number = /_(\d{1,9})$/.exec(posix.basename(input, ".input"))?.[1];
  return {
    inputFile: input,
    jobNumber: Number(number ?? 0),
    jobStart: 0,
    jobDuration: 0,
    difxVersion: "",
    numAntennas: 0,
    numForeign: 0,
  };
}

/** The columns that a change sets. A detail that does not fit must not cost the job its status. */
export function jobValues(change: JobChange, table: Table): Row {
  const row: Row = {};
  for (const [field, column] of Object.entries(JOB_COLUMNS)) {
    const value = change[field as keyof typeof JOB_COLUMNS];
    if (value !== undefined)
      row[column] = typeof value === "string" && field.endsWith("At") ? new Date(value) : value;
  }
  if (change.difxVersion)
    row.difxVersion = [...change.difxVersion].slice(0, table.column("difxVersion")?.length).join("");
  if (change.outputFile && !table.fits("outputFile", change.outputFile)) row.outputFile = null;
  // The stock PostgreSQL tables stop at 2 GiB.
  if (/^int/.test(table.column("outputSize")?.type ?? "") && (change.outputBytes ?? 0) >= 2 ** 31)
    row.outputSize = null;
  return row;
}
