import type { Attempt, ListedJob } from "@difx/jobs/core";
import { Button, Switch, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { useAnswer } from "../../live/api.js";
import { formatBytes } from "../../ui/format.js";
import { Card } from "../../ui/layout.js";
import { Answered, Empty, Loading } from "../../ui/states.js";
import { Note } from "../../ui/tones.js";
import { useAttempts } from "./attempts-tab.js";
import styles from "./job.module.css";
import { JobMessages } from "./job-messages.js";
import { LogText } from "./log-text.js";
import { useLog } from "./use-log.js";
import { sentence } from "./words.js";

const TROUBLED = ["failed", "config-failed", "done-with-errors"];
const ABOUT_MACHINES = ["missing-data", "rebuild", "layout", "no-source", "no-processor", "resource-timeout"];
/** How much of a log one read gives. */
const READ_BYTES = 256 * 1024;

interface LogProps {
  readonly job: ListedJob;
  /** The attempt that left the job in trouble. */
  readonly failed?: Attempt | undefined;
  readonly from?: number | undefined;
}

function LiveLog({ job, failed, from }: LogProps): ReactNode {
  const isTroubled = TROUBLED.includes(job.state);
  const [isFollowed, setFollowed] = useState(!isTroubled);
  const { shown, problem, read } = useLog(job.id, from, isFollowed);
  if (failed && shown && shown.size < failed.log.to) {
    return (
      <LogText label="The job's log" text={failed.log.text} opensAtError>
        <Text size="xs" c="dimmed">
          The file has been removed or replaced. This is the copy of its end that was kept.
        </Text>
      </LogText>
    );
  }
  if (!shown)
    return problem ? (
      <Empty title="Cannot read the log">{problem}</Empty>
    ) : (
      <Loading what="Reading the log" />
    );
  if (shown.size === 0)
    return <Empty title="There is no log yet">It appears here when the job is launched.</Empty>;
  const earlier = (): void => {
    setFollowed(false);
    void read("earlier");
  };
  return (
    <LogText
      label="The job's log"
      text={shown.text}
      opensAtError={isTroubled}
      isFollowed={isFollowed}
      onLeaveEnd={() => setFollowed(false)}
    >
      {problem && <Note tone="red">{problem}</Note>}
      {shown.from > 0 && (
        <Button variant="default" onClick={earlier}>
          Earlier lines ({formatBytes(shown.from)})
        </Button>
      )}
      {shown.to < shown.size && (
        <Button variant="default" onClick={() => read("later")}>
          Later lines ({formatBytes(shown.size - shown.to)})
        </Button>
      )}
      <Switch label="Follow" checked={isFollowed} onChange={({ target }) => setFollowed(target.checked)} />
    </LogText>
  );
}

/** The log at the first error of the attempt, so that those of earlier runs in the same file do not mislead. */
function FailedLog({ job, failed }: { readonly job: ListedJob; readonly failed: Attempt }): ReactNode {
  const { from, to } = failed.log;
  const [showsOlder, setShowsOlder] = useState(false);
  const error = useAnswer<{ from?: number }>(`/jobs/${job.id}/log/error`, {
    revision: failed.number,
    enabled: to > from,
  });
  if (showsOlder) return <LiveLog job={job} />;
  if (to > from) {
    // With no error to go to, it is the last lines that tell.
    const withoutError = to - from <= READ_BYTES ? from : undefined;
    return (
      <Answered query={error} what="the log">
        {(found) => <LiveLog job={job} failed={failed} from={found.from ?? withoutError} />}
      </Answered>
    );
  }
  const action = (
    <>
      {ABOUT_MACHINES.includes(failed.cause ?? "") && (
        <Button component={Link} href={`/jobs/${job.id}`} variant="default">
          See its data sources and machines
        </Button>
      )}
      {to > 0 && (
        <Button variant="default" onClick={() => setShowsOlder(true)}>
          Show the log of earlier runs
        </Button>
      )}
    </>
  );
  return (
    <Empty
      title={
        failed.launchedAt
          ? "This attempt logged nothing"
          : "This attempt ended before launch, so it has no log"
      }
      action={action}
    >
      {failed.reason && sentence(failed.reason)}
    </Empty>
  );
}

export function LogTab({ job }: { readonly job: ListedJob }): ReactNode {
  const query = useAttempts(job);
  const attempts = query.data?.attempts;
  const last = attempts?.at(-1);
  const failed = TROUBLED.includes(job.state) && last?.number === job.attempts ? last : undefined;
  const isAwaited = TROUBLED.includes(job.state) && job.attempts > 0 && !failed;
  return (
    <div className={styles.log}>
      <Card
        title="Log"
        fills
        flush
        beside={
          <Text size="sm" c="dimmed" className="mono" style={{ overflowWrap: "anywhere" }}>
            {job.log}
          </Text>
        }
      >
        {failed && <FailedLog key={failed.number} job={job} failed={failed} />}
        {isAwaited && (
          <Answered query={query} what="the log">
            {() => <Loading what="Reading the log" />}
          </Answered>
        )}
        {!failed && !isAwaited && <LiveLog key={JSON.stringify([job.queuedAt, job.rebuilt])} job={job} />}
      </Card>
      <JobMessages job={job} attempts={attempts} />
    </div>
  );
}
