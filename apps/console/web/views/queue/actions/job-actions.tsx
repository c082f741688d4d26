import { isEndState, isInLine, isWaiting, type ListedJob } from "@difx/jobs/core";
import {
  ArrowDown,
  ArrowDownToLine,
  ArrowUp,
  ArrowUpToLine,
  Calculator,
  CalendarClock,
  CirclePause,
  CirclePlay,
  CircleStop,
  ClipboardCheck,
  DatabaseZap,
  ListMinus,
  ListPlus,
  ListX,
  type LucideIcon,
  OctagonPause,
  Play,
  SlidersHorizontal,
  Trash2,
} from "lucide-react";
import { lazy } from "react";
import { liveState } from "../../../live/state.js";
import { isIncomplete } from "../model/selection.js";
import { openDialog } from "./dialogs.js";
import { isMovable, type Move, moveJobs } from "./moves.js";
import { deleteJobs, edit, post, record, remove, runCalc, start, stop } from "./requests.js";

const ScheduleDialog = lazy(() => import("./schedule-dialog.js"));

/** Something to be done to one job or to many. It is offered when it suits any, and is done to those. */
export interface JobAction {
  readonly label: string;
  readonly Icon: LucideIcon;
  readonly suits: (job: ListedJob) => boolean;
  readonly run: (jobs: readonly ListedJob[]) => unknown;
  readonly keys?: string;
  readonly isForOne?: boolean;
  readonly destroys?: boolean;
}

const isIdle = ({ state }: ListedJob): boolean => isEndState(state);
const hasNotBegun = ({ begun }: ListedJob): boolean => !begun;
const withOptions = (jobs: readonly ListedJob[]): void => openDialog(<ScheduleDialog jobs={jobs} />);

function move(label: string, Icon: LucideIcon, to: Move, keys: string, isForOne = false): JobAction {
  return { label, Icon, keys, isForOne, suits: isMovable, run: (jobs) => moveJobs(jobs, to) };
}

export const SCHEDULE: JobAction = {
  label: "Schedule",
  Icon: ListPlus,
  suits: isIdle,
  // A finished job is skipped unless it is forced, so the operator is asked which is meant.
  run: (jobs) =>
    jobs.every(isIncomplete) ? post("Nothing was scheduled", "/jobs/schedule", jobs) : withOptions(jobs),
};

export const CONFIG_TEST: JobAction = {
  label: "Config test",
  Icon: ClipboardCheck,
  suits: isIdle,
  run: (jobs) => post("Nothing was scheduled", "/jobs/schedule", jobs, { options: { configTest: true } }),
};

export const UNSCHEDULE: JobAction = {
  label: "Unschedule",
  Icon: ListMinus,
  suits: ({ state }) => isWaiting(state),
  run: (jobs) => post("Nothing was unscheduled", "/jobs/unschedule", jobs),
};

export const STOP: JobAction = {
  label: "Stop…",
  Icon: CircleStop,
  suits: (job) => !isIdle(job) && !isInLine(job),
  run: stop,
};

export const RUNNING: readonly JobAction[] = [
  {
    label: "Start, ahead of the line",
    Icon: Play,
    isForOne: true,
    suits: (job) => hasNotBegun(job) && isIncomplete(job),
    run: start,
  },
  SCHEDULE,
  { label: "Schedule with options…", Icon: CalendarClock, suits: isIdle, run: withOptions },
  CONFIG_TEST,
  UNSCHEDULE,
  STOP,
  {
    label: "Hold",
    Icon: CirclePause,
    suits: (job) => isInLine(job) && !job.held,
    run: (jobs) => edit(jobs, { held: true }),
  },
  {
    label: "Release",
    Icon: CirclePlay,
    suits: (job) => isInLine(job) && job.held,
    run: (jobs) => edit(jobs, { held: false }),
  },
  {
    label: "Pause the queue after this job",
    Icon: OctagonPause,
    isForOne: true,
    suits: (job) => !isIdle(job) && !job.stopAfter,
    run: (jobs) => edit(jobs, { stopAfter: true }),
  },
  {
    label: "Do not pause afterwards",
    Icon: Play,
    suits: (job) => !isIdle(job) && job.stopAfter,
    run: (jobs) => edit(jobs, { stopAfter: false }),
  },
  { label: "Priority and start time…", Icon: SlidersHorizontal, suits: isInLine, run: withOptions },
];

export const MOVES: readonly JobAction[] = [
  move("Move to the front", ArrowUpToLine, "front", "Alt+Home"),
  move("Move up", ArrowUp, "up", "Alt+↑", true),
  move("Move down", ArrowDown, "down", "Alt+↓", true),
  move("Move to the back", ArrowDownToLine, "back", "Alt+End"),
];

export const FILES: readonly JobAction[] = [
  { label: "Run calc", Icon: Calculator, suits: hasNotBegun, run: runCalc },
  {
    label: "Add to the database",
    Icon: DatabaseZap,
    suits: () => liveState().service.database !== undefined,
    run: record,
  },
];

export const ENDINGS: readonly JobAction[] = [
  { label: "Remove from the queue…", Icon: ListX, suits: hasNotBegun, run: remove },
  { label: "Delete from disk…", Icon: Trash2, destroys: true, suits: hasNotBegun, run: deleteJobs },
];
