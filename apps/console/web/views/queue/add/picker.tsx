import { groupJobs, type LocatedJob } from "@difx/jobs/core";
import { Button, Group, Modal, Stack, Text } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { liveState } from "../../../live/state.js";
import { type Column, useColumns } from "../../../ui/columns.js";
import { formatCount } from "../../../ui/format.js";
import { withMembers } from "../../../ui/store.js";
import { Table } from "../../../ui/table.js";
import { go } from "../model/address.js";
import cells from "../table/cells.module.css";
import { Tick } from "../table/row-cells.js";
import styles from "./add.module.css";

/** A job that could be added. */
export type Candidate = Pick<LocatedJob, "name" | "input" | "experiment" | "pass" | "complete">;

type Line<Job> = {
  readonly key: string;
  readonly name: string;
  readonly level: number;
  readonly jobs: readonly Job[];
  readonly job?: Job;
};

function linesOf<Job extends Candidate>(jobs: readonly Job[]): Line<Job>[] {
  const lines: Line<Job>[] = [];
  const addGroup = (name: string, level: number, jobs: readonly unknown[]): void => {
    lines.push({ key: String(lines.length), name, level, jobs: jobs as Job[] });
  };
  const addJobs = (level: number, jobs: readonly unknown[]): void => {
    for (const job of jobs as Job[]) lines.push({ key: job.input, name: job.name, level, jobs: [job], job });
  };
  for (const experiment of groupJobs(jobs as readonly Candidate[] as LocatedJob[])) {
    addGroup(experiment.name, 1, [...experiment.jobs, ...experiment.passes.flatMap((pass) => pass.jobs)]);
    addJobs(2, experiment.jobs);
    for (const pass of experiment.passes) {
      addGroup(pass.name, 2, pass.jobs);
      addJobs(3, pass.jobs);
    }
  }
  return lines;
}

interface PickerProps<Job> {
  readonly title: string;
  /** The fields of the look-up. */
  readonly children: ReactNode;
  readonly jobs: readonly Job[];
  /** Shown while there are no jobs. */
  readonly empty: ReactNode;
  readonly status: (job: Job) => ReactNode;
  /** At the left of the buttons. */
  readonly footer?: ReactNode;
  /** Whether there is something to apply with no job ticked. */
  readonly hasMore?: boolean;
  /** The dialog closes if it gives anything. */
  readonly add: (jobs: readonly Job[]) => Promise<unknown>;
}

const close = (): void => go({ locate: undefined }, { replace: true });

/** A dialog that previews what a look-up has found, as a tree with all of it ticked. */
export function Picker<Job extends Candidate>({
  title,
  children,
  jobs,
  empty,
  status,
  footer,
  hasMore,
  add,
}: PickerProps<Job>): ReactNode {
  const [unticked, setUnticked] = useState<ReadonlySet<string>>(new Set());
  const [isBusy, setBusy] = useState(false);
  // As of each look-up: the tree must not be made again whenever a running job reports.
  const { known, lines } = useMemo(() => {
    const known = new Set(Array.from(liveState().jobs.values(), ({ input }) => input));
    const newFirst = jobs.toSorted((a, b) => Number(known.has(a.input)) - Number(known.has(b.input)));
    return { known, lines: linesOf(newFirst) };
  }, [jobs]);
  const fresh = (some: readonly Job[]): Job[] => some.filter(({ input }) => !known.has(input));
  const ticked = (some: readonly Job[]): Job[] => fresh(some).filter(({ input }) => !unticked.has(input));
  const inputs = (some: readonly Job[]): string[] => some.map(({ input }) => input);
  const toggle = (line: Line<Job>): void =>
    setUnticked(
      withMembers(unticked, inputs(line.jobs), ticked(line.jobs).length === fresh(line.jobs).length),
    );
  const tickOnly = (label: string, keeps: (job: Job) => boolean): ReactNode => (
    <Button
      variant="default"
      size="compact-xs"
      disabled={jobs.length === 0}
      onClick={() => setUnticked(new Set(inputs(jobs.filter((job) => !keeps(job)))))}
    >
      {label}
    </Button>
  );
  const all: Column<Line<Job>>[] = [
    {
      id: "tick",
      title: "Ticked",
      width: 32,
      cell: ({ name, jobs }) =>
        fresh(jobs).length > 0 && (
          <Tick label={`Add ${name}`} count={ticked(jobs).length} of={fresh(jobs).length} />
        ),
    },
    {
      id: "name",
      title: "Name",
      width: 220,
      grows: true,
      cell: ({ name, level, job }) => (
        <span title={job?.input} style={{ paddingLeft: 16 * (level - 1), fontWeight: job ? undefined : 600 }}>
          {name}
        </span>
      ),
    },
    {
      id: "status",
      title: "Last status",
      width: 220,
      cell: ({ job, jobs }) =>
        job ? status(job) : <span className={cells.dim}>{formatCount(jobs.length, "job")}</span>,
    },
    {
      id: "listed",
      title: "In the queue",
      width: 130,
      cell: ({ job }) => job && known.has(job.input) && "Already there",
    },
  ];
  const columns = useColumns("picker", all);
  const chosen = ticked(jobs);
  const apply = async (): Promise<void> => {
    setBusy(true);
    if (await add(chosen)) close();
    setBusy(false);
  };
  return (
    <Modal opened onClose={close} title={<b>{title}</b>} size={860}>
      <Stack gap="sm">
        {children}
        <Group gap={6}>
          <Text size="xs" c="dimmed" role="status" mr="auto">
            {jobs.length > 0 &&
              `${formatCount(jobs.length, "job")} found, ${fresh(jobs).length.toLocaleString("en")} new`}
          </Text>
          {tickOnly("Tick all", () => true)}
          {tickOnly("Tick none", () => false)}
          {tickOnly("Incomplete only", ({ complete }) => !complete)}
        </Group>
        <div className={styles.preview}>
          <Table
            label="What was found"
            rows={lines}
            {...{ columns, empty }}
            isTree
            keyOf={({ key }) => key}
            rowProps={(line) => ({
              "aria-level": line.level,
              "data-emphasis": !line.job || undefined,
              onClick: () => toggle(line),
            })}
            onRowKey={(line, event) => {
              if (event.key !== " ") return;
              event.preventDefault();
              toggle(line);
            }}
          />
        </div>
        <Group gap="xs">
          {footer}
          <Button variant="default" ml="auto" onClick={close}>
            Cancel
          </Button>
          <Button disabled={chosen.length === 0 && !hasMore} loading={isBusy} onClick={apply}>
            {chosen.length > 0 ? `Add ${formatCount(chosen.length, "job")}` : "Apply"}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
