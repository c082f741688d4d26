import type { ListedJob } from "@difx/jobs/core";
import { Menu, Text } from "@mantine/core";
import {
  Activity,
  FileCog,
  Grid3x3,
  ListX,
  type LucideIcon,
  Pencil,
  ScrollText,
  SquareCheck,
  SquareDashed,
  SquareMinus,
  Tag,
  Trash2,
  Wrench,
} from "lucide-react";
import { lazy, type ReactNode } from "react";
import { navigate } from "wouter/use-browser-location";
import { useIsOperator } from "../../../live/api.js";
import { go } from "../model/address.js";
import { type GroupRow, jobsOfRow } from "../model/rows.js";
import { areSelected, isIncomplete, select, selectIncomplete, selection } from "../model/selection.js";
import { openDialog } from "./dialogs.js";
import { ENDINGS, FILES, type JobAction, MOVES, RUNNING, SCHEDULE } from "./job-actions.js";
import { deleteJobs, deletePaths, remove } from "./requests.js";

const NameDialog = lazy(() => import("./name-dialog.js"));

type Jobs = readonly ListedJob[];
type ItemProps = Pick<JobAction, "label" | "Icon" | "destroys"> & {
  readonly aside?: ReactNode;
  readonly onClick: () => unknown;
};

export function Item({ label, Icon, destroys, aside, onClick }: ItemProps): ReactNode {
  return (
    <Menu.Item
      py={4}
      fz="xs"
      c={destroys ? "var(--red)" : undefined}
      leftSection={<Icon size={14} aria-hidden />}
      rightSection={
        aside && (
          <Text span size="xs" c="dimmed">
            {aside}
          </Text>
        )
      }
      onClick={onClick}
    >
      {label}
    </Menu.Item>
  );
}

/** The actions that suit some of the jobs, under a divider. For many jobs, each says how many it would act on. */
export function ActionItems({
  actions,
  jobs,
  isFirst,
}: {
  readonly actions: readonly JobAction[];
  readonly jobs: Jobs;
  readonly isFirst?: boolean;
}): ReactNode {
  const isOne = jobs.length === 1;
  const items = actions.flatMap(({ label, Icon, destroys, suits, run, keys, isForOne }) => {
    const suited = isForOne && !isOne ? [] : jobs.filter(suits);
    if (suited.length === 0) return [];
    return (
      <Item
        key={label}
        {...{ label, Icon, destroys }}
        aside={isOne ? keys : suited.length}
        onClick={() => run(suited)}
      />
    );
  });
  return (
    items.length > 0 && (
      <>
        {!isFirst && <Menu.Divider />}
        {items}
      </>
    )
  );
}

export function SelectionItems({
  jobs,
  onNone = () => select(jobs, false),
}: {
  readonly jobs: Jobs;
  readonly onNone?: () => void;
}): ReactNode {
  return (
    <>
      <Item label="Select all" Icon={SquareCheck} onClick={() => select(jobs, true)} />
      <Item label="Select incomplete" Icon={SquareMinus} onClick={() => selectIncomplete(jobs)} />
      <Item label="Unselect all" Icon={SquareDashed} onClick={onNone} />
    </>
  );
}

export function JobItems({ job }: { readonly job: ListedJob }): ReactNode {
  const jobs = [job];
  const link = (label: string, Icon: LucideIcon, to: string, keys?: string): ReactNode => (
    <Item label={label} Icon={Icon} aside={keys} onClick={() => navigate(to)} />
  );
  const isSelected = areSelected(jobs);
  return (
    <>
      {link("Open the job", Wrench, `/jobs/${job.id}`, "Enter")}
      {link("Log", ScrollText, `/jobs/${job.id}/log`, "L")}
      {link("Fringes", Activity, `/fringes/${job.id}`)}
      {useIsOperator() && (
        <>
          <Item
            label={isSelected ? "Unselect" : "Select"}
            Icon={SquareCheck}
            aside="Space"
            onClick={() => select(jobs, !isSelected)}
          />
          <ActionItems actions={RUNNING} jobs={jobs} />
          <ActionItems actions={MOVES} jobs={jobs} />
          <ActionItems actions={[...FILES, ...ENDINGS]} jobs={jobs} />
        </>
      )}
    </>
  );
}

export const SCHEDULE_INCOMPLETE: JobAction = {
  ...SCHEDULE,
  label: "Schedule incomplete",
  suits: (job) => SCHEDULE.suits(job) && isIncomplete(job),
};

/** Actions on jobs are on those that the filter lets through; those on the group itself are on all of it. */
export function GroupItems({ group }: { readonly group: GroupRow }): ReactNode {
  const { kind, name, directory, passes } = group;
  const [shown, all] = [jobsOfRow(group), passes.flatMap(({ jobs }) => jobs)];
  const selected = all.filter(({ id }) => selection.get().has(id));
  const grid = (
    <Item
      label="Show scans by station"
      Icon={Grid3x3}
      onClick={() => go({ view: "grid", pass: all[0]?.id })}
    />
  );
  if (!useIsOperator()) return grid;
  const onMany = RUNNING.filter((each) => each !== SCHEDULE);
  return (
    <>
      <SelectionItems jobs={shown} />
      <ActionItems actions={[SCHEDULE_INCOMPLETE, ...onMany, ...MOVES.slice(0, 1), ...FILES]} jobs={shown} />
      <Menu.Divider />
      {passes.length === 1 && grid}
      {kind === "experiment" && directory && (
        <Item
          label="Edit properties"
          Icon={FileCog}
          onClick={() => navigate(`/experiment?${new URLSearchParams({ directory })}`)}
        />
      )}
      <Item
        label="Rename…"
        Icon={Pencil}
        onClick={() => openDialog(<NameDialog group={group} field="name" />)}
      />
      {kind === "pass" && (
        <Item
          label="Set type…"
          Icon={Tag}
          onClick={() => openDialog(<NameDialog group={group} field="type" />)}
        />
      )}
      <Menu.Divider />
      <Item label="Remove from the queue…" Icon={ListX} onClick={() => remove(all)} />
      {selected.length > 0 && (
        <Item
          label="Delete selected jobs…"
          Icon={Trash2}
          destroys
          aside={selected.length}
          onClick={() => deleteJobs(selected)}
        />
      )}
      <Item
        label={`Delete the ${kind}…`}
        Icon={Trash2}
        destroys
        onClick={() => (directory ? deletePaths(`the ${kind} ${name}`, [directory]) : deleteJobs(all))}
      />
    </>
  );
}
