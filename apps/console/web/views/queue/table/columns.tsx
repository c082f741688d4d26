import { type JobTotals, type ListedJob, type OutsideJob, standingOf } from "@difx/jobs/core";
import { type Context, createContext, memo, type ReactNode, use } from "react";
import { useLive } from "../../../live/state.js";
import type { Column } from "../../../ui/columns.js";
import { formatCount } from "../../../ui/format.js";
import { StateBadge } from "../../../ui/tones.js";
import { RunElsewhere } from "../model/elsewhere.js";
import { type GroupRow, placeOf, type Row } from "../model/rows.js";
import { select } from "../model/selection.js";
import { lookOfReported } from "../model/standings.js";
import styles from "./cells.module.css";
import { Around } from "./context.js";
import { FACT_COLUMNS } from "./fact-columns.js";
import { Counts, countOf, GroupElapsed, GroupProgress, GroupRemaining } from "./group-cells.js";
import {
  Activity,
  Elapsed,
  JobProgress,
  JobState,
  Progress,
  Remaining,
  Remarks,
  Weights,
} from "./job-cells.js";
import { More, Name, RowTick, Tick, useSelectedOf } from "./row-cells.js";

/** A column, with what it shows for each kind of row. */
export interface ColumnOfKinds extends Omit<Column<Row>, "cell"> {
  readonly job: (job: ListedJob) => ReactNode;
  readonly totals?: (totals: JobTotals) => ReactNode;
  readonly outside?: (job: OutsideJob) => ReactNode;
}

function scansOf({ details }: ListedJob): ReactNode {
  const scans = details?.scans ?? [];
  const title = scans.slice(0, 40).map(({ name, source }) => `${name} ${source}`);
  return (
    <span title={title.join("\n")}>
      {scans[0]?.name}
      {scans.length > 1 && <span className={styles.dim}> +{scans.length - 1}</span>}
    </span>
  );
}

function outsideState({ reported }: OutsideJob): ReactNode {
  const { tone, Icon } = lookOfReported(reported);
  return (
    <StateBadge tone={tone} icon={Icon}>
      {reported ?? "Heard from"}
    </StateBadge>
  );
}

const ACTIVITY: ColumnOfKinds = {
  id: "activity",
  title: "Activity",
  width: 30,
  job: (job) => <Activity at={job.activityAt} isLive={standingOf(job) === "running"} />,
  outside: (job) => (
    <Activity at={job.activityAt} isLive={lookOfReported(job.reported).standing === "running"} />
  ),
};

const SCAN: ColumnOfKinds = {
  id: "scan",
  title: "Scan",
  width: 92,
  job: scansOf,
  totals: (totals) => <span className={styles.dim}>{formatCount(countOf(totals), "job")}</span>,
};

/** Names repeat between passes, so a list that is no tree says which each job is in. */
const PLACE: ColumnOfKinds = {
  id: "place",
  title: "In",
  width: 120,
  grows: true,
  job: (job) => <span title={placeOf(job)}>{placeOf(job)}</span>,
};

const USUAL: readonly ColumnOfKinds[] = [
  {
    id: "progress",
    title: "Progress",
    width: 124,
    grows: true,
    job: (job) => <JobProgress job={job} />,
    totals: (totals) => <GroupProgress totals={totals} />,
    outside: ({ fraction, reported }) => {
      const { tone } = lookOfReported(reported);
      return <Progress parts={[[tone === "yellow" ? "blue" : tone, fraction]]} />;
    },
  },
  {
    id: "state",
    title: "State",
    width: 224,
    job: (job) => <JobState job={job} />,
    totals: (totals) => <Counts totals={totals} />,
    outside: outsideState,
  },
  {
    id: "elapsed",
    title: "Elapsed",
    width: 76,
    figures: true,
    job: (job) => <Elapsed job={job} />,
    totals: (totals) => <GroupElapsed totals={totals} />,
  },
  {
    id: "remaining",
    title: "Remaining",
    width: 96,
    figures: true,
    job: (job) => <Remaining job={job} />,
    totals: (totals) => <GroupRemaining totals={totals} />,
  },
  { id: "weights", title: "Weights", width: 150, grows: true, job: (job) => <Weights job={job} /> },
  {
    id: "remarks",
    title: "Remarks",
    width: 180,
    grows: true,
    job: (job) => <Remarks job={job} />,
    outside: () => <span className={styles.dim}>started elsewhere</span>,
  },
];

const OfJob = memo(({ column, job }: { column: ColumnOfKinds; job: ListedJob }) => column.job(job));

/** A run that has been silent for this long may have been killed, and the row goes back to what is known. */
const HEARD_MS = 120_000;

function Heard({
  column,
  job,
  heard,
}: {
  column: ColumnOfKinds;
  job: ListedJob;
  heard: OutsideJob;
}): ReactNode {
  const isRecent = useLive(({ now }) => now - heard.activityAt < HEARD_MS);
  return isRecent ? column.outside?.(heard) : column.job(job);
}

/** For the columns that can show a run which somebody else has started. */
const OfJobOrRun = memo(({ column, job }: { column: ColumnOfKinds; job: ListedJob }) => {
  const heard = use(RunElsewhere).get(job.id);
  return heard ? <Heard {...{ column, job, heard }} /> : column.job(job);
});

const OfGroup = memo(
  ({ column, kind, totals }: { column: ColumnOfKinds } & Pick<GroupRow, "kind" | "totals">) => {
    const { looks } = use(Around);
    return looks[`${kind}Totals`] && column.totals?.(totals);
  },
);

/** Rows are made afresh at each change, but what is drawn of a job depends only on the job and its level. */
const OfRow = memo(
  ({ draw, row }: { draw: Column<Row>["cell"]; row: Row }) => draw(row),
  ({ draw, row: a }, { draw: next, row: b }) =>
    draw === next &&
    (a === b || (a.kind === "job" && b.kind === "job" && a.job === b.job && a.level === b.level)),
);

function drawnOnce(draw: Column<Row>["cell"]): Column<Row>["cell"] {
  return (row) => <OfRow draw={draw} row={row} />;
}

function byKind(column: ColumnOfKinds): Column<Row> {
  const Cell = column.outside ? OfJobOrRun : OfJob;
  const cell = (row: Row): ReactNode => {
    if (row.kind === "job") return <Cell column={column} job={row.job} />;
    if (row.kind === "outside") return column.outside?.(row.job);
    if (row.kind === "elsewhere")
      return column.id === "scan" && <span className={styles.dim}>{formatCount(row.count, "job")}</span>;
    return <OfGroup column={column} kind={row.kind} totals={row.totals} />;
  };
  return { ...column, cell };
}

/** The jobs that the filter lets through, folded or not. */
export const Shown: Context<readonly (readonly ListedJob[])[]> = createContext<
  readonly (readonly ListedJob[])[]
>([]);

function TickAll(): ReactNode {
  const shown = use(Shown);
  const { count, of } = useSelectedOf(shown);
  return (
    <Tick
      label="Select all that are shown"
      count={count}
      of={of}
      onChange={() => select(shown.flat(), count < of)}
    />
  );
}

export function queueColumns(isTree: boolean, isOperator: boolean): Column<Row>[] {
  const shown = "always";
  const ticks: Column<Row> = {
    id: "tick",
    title: "Selected",
    head: <TickAll />,
    width: 32,
    shown,
    cell: drawnOnce((row) => <RowTick row={row} />),
  };
  return [
    ...(isOperator ? [ticks] : []),
    {
      id: "name",
      title: "Name",
      width: 165,
      grows: true,
      shown,
      cell: drawnOnce((row) => <Name row={row} canDrag={isOperator} />),
    },
    ...[
      ACTIVITY,
      ...(isTree ? [SCAN] : [PLACE, { ...SCAN, shown: "optional" as const }]),
      ...USUAL,
      ...FACT_COLUMNS,
    ].map(byKind),
    { id: "menu", title: "Menu", width: 36, shown, cell: drawnOnce((row) => <More row={row} />) },
  ];
}
