import type { Attempt, ListedJob } from "@difx/jobs/core";
import type { Notice } from "@difx/scheduler/core";
import { type ReactNode, useMemo } from "react";
import { useLive } from "../../live/state.js";
import { Card } from "../../ui/layout.js";
import { Empty } from "../../ui/states.js";
import { NoticeTable } from "../messages/notice-table.js";

/** An alert may be heard a little after its run has ended. */
const LATE_MS = 5000;

/** The notice without the job's name, or nothing if it is about another. */
function about(name: string, notice: Notice): Notice[] {
  const [field, lead] =
    notice.source === "scheduler" ? (["text", `${name}: `] as const) : (["source", `${name} on `] as const);
  return notice[field].startsWith(lead) ? [{ ...notice, [field]: notice[field].slice(lead.length) }] : [];
}

/** Notices name a job but not its directory, so only those from the times of this job's attempts are its own. */
export function JobMessages({
  job,
  attempts,
}: {
  readonly job: ListedJob;
  readonly attempts: readonly Attempt[] | undefined;
}): ReactNode {
  const notices = useLive((state) => state.notices);
  const { name, begun: { at: begunAt = Infinity } = {} } = job;
  const own = useMemo(() => {
    const isInTime = ({ at }: Notice): boolean =>
      at >= begunAt ||
      (attempts ?? []).some(({ startedAt, endedAt }) => at >= startedAt && at <= endedAt + LATE_MS);
    return notices
      .flatMap((notice) => about(name, notice))
      .filter(isInTime)
      .reverse();
  }, [notices, name, attempts, begunAt]);
  const empty = <Empty title="No recent messages">This job's alerts appear here as it runs.</Empty>;
  return (
    <Card title="Messages" fills flush>
      <NoticeTable label="The job's messages" notices={own} empty={empty} hasShortSources />
    </Card>
  );
}
