import type { ListedJob } from "@difx/jobs/core";
import type { DifxdbJob } from "@difx/scheduler/core";
import { dateFromMjd, formatDuration } from "@difx/time";
import type { ReactNode } from "react";
import { useAnswer } from "../../../live/api.js";
import { useLive } from "../../../live/state.js";
import { formatBytes, formatTime } from "../../../ui/format.js";
import { databaseNote } from "../model/notes.js";
import type { ColumnOfKinds } from "./columns.js";
import { SpeedUp } from "./job-cells.js";

type Fact = string | number | false | null | undefined;

function fact(
  id: string,
  title: string,
  width: number,
  of: (job: ListedJob) => Fact,
  figures = false,
): ColumnOfKinds {
  const job = (job: ListedJob): ReactNode => <span title={String(of(job) || "")}>{of(job)}</span>;
  return { id, title, width, figures, shown: "optional", job };
}

function time(id: string, title: string, of: (job: ListedJob) => number | undefined): ColumnOfKinds {
  return fact(id, `${title} (UTC)`, 165, (job) => Number.isFinite(of(job)) && formatTime(of(job) as number));
}

/** Only difxdb has this count. */
function ForeignAntennas({ job }: { readonly job: ListedJob }): ReactNode {
  const enabled = useLive(({ service }) => service.database?.connected === true);
  const query = { name: job.name };
  const { data } = useAnswer<{ jobs: DifxdbJob[] }>("/database/jobs", { query, enabled });
  return data?.jobs.find(({ input }) => input === job.input)?.foreignAntennas;
}

/** The columns that are hidden until they are asked for. */
export const FACT_COLUMNS: readonly ColumnOfKinds[] = [
  fact("source", "Source", 110, ({ details }) =>
    [...new Set(details?.scans.map(({ source }) => source))].join(", "),
  ),
  fact("experiment", "Experiment", 110, ({ experiment }) => experiment.name),
  fact("pass", "Pass", 110, ({ pass }) => pass?.name),
  fact("priority", "Priority", 74, ({ priority }) => priority, true),
  time("queued", "Queued", ({ queuedAt }) => queuedAt),
  time("launched", "Correlation start", ({ launchedAt }) => launchedAt),
  time("ended", "Correlation end", (job) => job.launchedAt && (job.finishingAt ?? job.endedAt)),
  time("start", "Job start", ({ details }) =>
    details ? dateFromMjd(details.startMjd).getTime() : undefined,
  ),
  fact("duration", "Job duration", 105, ({ details }) => details && formatDuration(details.seconds), true),
  fact("input", "Input file", 340, ({ input }) => input),
  fact("output", "Output file", 340, ({ details }) => details?.output),
  fact(
    "size",
    "Output size",
    100,
    ({ details }) => (details?.outputBytes ? formatBytes(details.outputBytes) : ""),
    true,
  ),
  fact("version", "DiFX version", 110, ({ details }) => details?.difxVersion),
  {
    id: "speed-up",
    title: "Speed-up",
    width: 88,
    figures: true,
    shown: "optional",
    job: (job) => <SpeedUp job={job} />,
  },
  fact("antennas", "Antennas", 88, ({ details }) => details?.stations.length, true),
  {
    id: "foreign",
    title: "Foreign antennas",
    width: 135,
    figures: true,
    shown: "optional",
    job: (job) => databaseNote(job) && <ForeignAntennas job={job} />,
  },
  fact("duty", "Duty cycle", 95, ({ details }) => details?.dutyCycle?.toFixed(2), true),
  fact("attempts", "Attempts", 86, ({ attempts }) => attempts, true),
  fact("db-status", "Database status", 130, (job) => databaseNote(job)?.status),
  fact("db-active", "Active", 68, (job) => databaseNote(job) && (databaseNote(job)?.active ? "Yes" : "No")),
  fact("db-id", "Status id", 86, (job) => databaseNote(job)?.statusId, true),
];
