import type { ListedJob } from "@difx/jobs/core";
import type { JobFileKind } from "@difx/scheduler/core";
import { VisuallyHidden } from "@mantine/core";
import type { ReactNode } from "react";
import { Link, useParams } from "wouter";
import { useIsOperator } from "../../live/api.js";
import { useLive } from "../../live/state.js";
import { Page } from "../../ui/layout.js";
import { Empty } from "../../ui/states.js";
import { AttemptsTab } from "./attempts-tab.js";
import { type Drafts, useDrafts } from "./drafts.js";
import { FileTab } from "./file-tab.js";
import styles from "./job.module.css";
import { LogTab } from "./log-tab.js";
import { MachinesTab } from "./machines-tab.js";
import { RunControls } from "./run-controls.js";
import { JobState, StatusBar } from "./status-bar.js";

const FILES: readonly JobFileKind[] = ["input", "calc", "machines", "threads"];

function Tabs({
  job,
  drafts,
  current,
}: {
  readonly job: ListedJob;
  readonly drafts: Drafts;
  readonly current: string;
}): ReactNode {
  const tabs = [
    { path: "", title: "Machines", isEdited: drafts.layout !== undefined && !drafts.isStarted },
    { path: "log", title: "Log", isEdited: false },
    {
      path: "attempts",
      title: job.attempts > 0 ? `Attempts (${job.attempts})` : "Attempts",
      isEdited: false,
    },
    ...FILES.map((kind) => ({ path: `files/${kind}`, title: `.${kind}`, isEdited: kind in drafts.files })),
  ];
  return (
    <nav className={styles.tabs} aria-label="Parts of the job">
      {tabs.map(({ path, title, isEdited }) => (
        <Link
          key={path}
          href={`/jobs/${job.id}${path && `/${path}`}`}
          aria-current={path === current ? "page" : undefined}
        >
          {title}
          {isEdited && (
            <>
              <span aria-hidden> ●</span>
              <VisuallyHidden>, not saved</VisuallyHidden>
            </>
          )}
        </Link>
      ))}
    </nav>
  );
}

function Job({ job, path }: { readonly job: ListedJob; readonly path: string }): ReactNode {
  const isOperator = useIsOperator() ?? false;
  const drafts = useDrafts(job);
  const [part = "", detail] = path.split("/");
  const kind = part === "files" ? FILES.find((each) => each === detail) : undefined;
  const shown = (): ReactNode => {
    if (part === "") return <MachinesTab job={job} drafts={drafts} isOperator={isOperator} />;
    if (part === "log") return <LogTab job={job} />;
    if (part === "attempts") return <AttemptsTab job={job} number={detail ? Number(detail) : job.attempts} />;
    if (kind) return <FileTab key={kind} job={job} kind={kind} drafts={drafts} isOperator={isOperator} />;
    return <Empty title="A job has no such part">Choose one of those above.</Empty>;
  };
  return (
    <Page
      title={job.name}
      fills
      beside={<JobState job={job} />}
      actions={<RunControls job={job} drafts={drafts} isOperator={isOperator} />}
    >
      <StatusBar job={job} />
      <Tabs job={job} drafts={drafts} current={kind ? `files/${kind}` : part} />
      <div className={styles.part}>{shown()}</div>
    </Page>
  );
}

export default function JobView(): ReactNode {
  const { id, "*": path = "" } = useParams<{ id: string; "*"?: string }>();
  const job = useLive(({ jobs }) => jobs.get(Number(id)));
  if (job) return <Job key={job.id} job={job} path={path} />;
  return (
    <Page title="Job" fills>
      <Empty title="There is no such job">
        It may have been taken off the list. <Link href="/">Go to the queue</Link>
      </Empty>
    </Page>
  );
}
