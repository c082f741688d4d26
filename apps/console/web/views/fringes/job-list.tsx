import { isEndState, isInLine, jobColour, type ListedJob, listedLabel } from "@difx/jobs/core";
import type { FringeNote } from "@difx/scheduler/core";
import { formatUtc } from "@difx/time";
import { TextInput } from "@mantine/core";
import { Search } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { Link, useLocation } from "wouter";
import { useLive } from "../../live/state.js";
import { type Column, ColumnsMenu, useColumns } from "../../ui/columns.js";
import { formatCount } from "../../ui/format.js";
import { Card, Page } from "../../ui/layout.js";
import { Empty } from "../../ui/states.js";
import { Table } from "../../ui/table.js";
import { StateBadge } from "../../ui/tones.js";
import { formatSnr, signed } from "./words.js";

function noteOf({ state, notes }: ListedJob): FringeNote | undefined {
  return isEndState(state) ? (notes?.fringes as FringeNote | undefined) : undefined;
}

function verdictOf(job: ListedJob): ReactNode {
  const note = noteOf(job);
  if (!note) return job.begun ? <StateBadge tone="blue">Open to watch</StateBadge> : null;
  if (note.problem) return <span title={note.problem}>Not searched: {note.problem}</span>;
  if (note.noFringe.length > 0)
    return <StateBadge tone="orange">No fringe: {note.noFringe.join(", ")}</StateBadge>;
  return note.detected > 0 && <StateBadge tone="green">Every station</StateBadge>;
}

const fromNote =
  (say: (note: FringeNote) => ReactNode) =>
  (job: ListedJob): ReactNode => {
    const note = noteOf(job);
    return note && !note.problem && say(note);
  };
const groupOf = ({ experiment, pass }: ListedJob): string =>
  [experiment.name, pass?.name].filter(Boolean).join(" / ");
const sourcesOf = ({ details }: ListedJob): string =>
  [...new Set(details?.scans.map(({ source }) => source))].join(", ");

const COLUMNS: readonly Column<ListedJob>[] = [
  {
    id: "job",
    title: "Job",
    width: 140,
    grows: true,
    shown: "always",
    cell: ({ id, name }) => (
      <Link href={`/fringes/${id}`} tabIndex={-1} className="mono" style={{ color: "var(--blue)" }}>
        {name}
      </Link>
    ),
  },
  { id: "pass", title: "Pass", width: 160, grows: true, cell: groupOf },
  { id: "source", title: "Source", width: 100, grows: true, cell: sourcesOf },
  {
    id: "state",
    title: "State",
    width: 140,
    cell: (job) => <StateBadge tone={jobColour(job)}>{listedLabel(job)}</StateBadge>,
  },
  { id: "fringes", title: "Fringes", width: 170, grows: true, cell: verdictOf },
  {
    id: "baselines",
    title: "Baselines",
    width: 90,
    figures: true,
    cell: fromNote((note) => `${note.detected} of ${note.baselines}`),
  },
  {
    id: "snr",
    title: "S/N",
    width: 110,
    figures: true,
    cell: fromNote(({ snr }) => [...new Set(snr?.map(formatSnr))].join(" to ")),
  },
  {
    id: "delay",
    title: "Largest delay",
    width: 150,
    figures: true,
    cell: fromNote(({ delay }) => delay && `${signed(delay.ns, 1)} ns, ${delay.baseline}`),
  },
  {
    id: "ended",
    title: "Ended (UTC)",
    width: 160,
    figures: true,
    cell: ({ endedAt }) => endedAt && formatUtc(endedAt),
  },
];

/** Running jobs, then those that have run with the latest first, then those that wait, then the rest. */
function compare(a: ListedJob, b: ListedJob): number {
  const rank = (job: ListedJob): number =>
    job.begun ? 0 : isInLine(job) ? 2 : job.state === "unscheduled" ? 3 : 1;
  return rank(a) - rank(b) || (b.endedAt ?? 0) - (a.endedAt ?? 0) || a.id - b.id;
}

export function JobList(): ReactNode {
  const jobs = useLive((state) => state.jobs);
  const [, navigate] = useLocation();
  const [wanted, setWanted] = useState("");
  const columns = useColumns("fringes", COLUMNS);
  const rows = useMemo(() => {
    const part = wanted.trim().toLowerCase();
    const matches = (job: ListedJob): boolean =>
      `${job.name} ${groupOf(job)} ${sourcesOf(job)}`.toLowerCase().includes(part);
    return [...jobs.values()].filter((job) => !part || matches(job)).sort(compare);
  }, [jobs, wanted]);
  const actions = (
    <>
      <TextInput
        type="search"
        aria-label="Find a job"
        placeholder="Job, pass or source"
        leftSection={<Search size={14} />}
        value={wanted}
        onChange={(event) => setWanted(event.currentTarget.value)}
      />
      <ColumnsMenu columns={columns} />
    </>
  );
  const empty =
    jobs.size > 0 ? (
      <Empty title="No job matches">Try a part of its name.</Empty>
    ) : (
      <Empty title="No job is listed">
        <Link href="/">Add jobs to the queue</Link>, and watch their fringes here as they run.
      </Empty>
    );
  return (
    <Page title="Fringes" fills>
      <Card title="Choose a job" beside={formatCount(rows.length, "job")} actions={actions} fills flush>
        <Table
          label="Jobs and their fringes"
          rows={rows}
          columns={columns}
          keyOf={({ id }) => id}
          rowProps={({ id }) => ({ onDoubleClick: () => navigate(`/fringes/${id}`) })}
          onRowKey={({ id }, { key }) => key === "Enter" && navigate(`/fringes/${id}`)}
          empty={empty}
        />
      </Card>
    </Page>
  );
}
