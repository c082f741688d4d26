import { branchTimes, type JobTotals } from "@difx/jobs/core";
import { formatDuration } from "@difx/time";
import { type ReactNode, use } from "react";
import { STANDINGS } from "../model/standings.js";
import styles from "./cells.module.css";
import { Around } from "./context.js";
import { Progress, useClock } from "./job-cells.js";

type Props = { readonly totals: JobTotals };

export function countOf({ counts }: JobTotals): number {
  return Object.values(counts).reduce((sum, count) => sum + count, 0);
}

export function GroupProgress({ totals }: Props): ReactNode {
  const all = countOf(totals);
  const underWay = totals.running.reduce((sum, { fraction }) => sum + fraction, 0);
  const { complete, failed } = totals.counts;
  return (
    <Progress
      parts={[
        ["green", complete / all],
        ["blue", underWay / all],
        ["red", failed / all],
      ]}
    />
  );
}

export function Counts({ totals: { counts } }: Props): ReactNode {
  const some = STANDINGS.filter(({ standing }) => counts[standing] > 0);
  const words = some.map(({ standing, word }) => `${counts[standing]} ${word.toLowerCase()}`).join(", ");
  return (
    <span className={styles.counts} role="img" aria-label={words} title={words}>
      {some.map(({ standing, tone, Icon }) => (
        <span key={standing} data-tone={tone}>
          <Icon size={13} aria-hidden />
          {counts[standing]}
        </span>
      ))}
    </span>
  );
}

export function useTimes(totals: JobTotals): ReturnType<typeof branchTimes> {
  const { status, timed } = use(Around);
  return branchTimes(totals, { now: useClock(totals.running.length > 0), maxJobs: status.maxJobs, timed });
}

export function GroupElapsed({ totals }: Props): ReactNode {
  const { elapsed } = useTimes(totals);
  return elapsed > 0 && formatDuration(elapsed);
}

export function GroupRemaining({ totals }: Props): ReactNode {
  const { remaining } = useTimes(totals);
  return remaining !== undefined && `~${formatDuration(remaining)}`;
}
