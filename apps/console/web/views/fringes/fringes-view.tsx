import type { ListedJob } from "@difx/jobs/core";
import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { Link, useParams } from "wouter";
import { useLive } from "../../live/state.js";
import { Page } from "../../ui/layout.js";
import { Empty } from "../../ui/states.js";
import tabs from "../job/job.module.css";
import { JobState } from "../job/status-bar.js";
import { BaselinesTab } from "./baselines-tab.js";
import { ClocksTab } from "./clocks/clocks-tab.js";
import { JobList } from "./job-list.js";
import { PartChooser, usePart } from "./part.js";
import { PlotsTab } from "./plots/plots-tab.js";

const PARTS = [
  { path: "", title: "Baselines", Part: BaselinesTab },
  { path: "plots", title: "Plots", Part: PlotsTab },
  { path: "clocks", title: "Clocks", Part: ClocksTab },
];

function JobFringes({ job, path }: { readonly job: ListedJob; readonly path: string }): ReactNode {
  const Part = PARTS.find((part) => part.path === path)?.Part;
  const query = usePart().queryWith();
  const actions = (
    <>
      <PartChooser job={job} />
      <Button variant="default" component={Link} href="/fringes">
        Other jobs
      </Button>
      <Button variant="default" component={Link} href={`/jobs/${job.id}`}>
        Open the job
      </Button>
    </>
  );
  return (
    <Page title={`Fringes of ${job.name}`} beside={<JobState job={job} />} actions={actions}>
      <nav className={tabs.tabs} aria-label="Views of the fringes">
        {PARTS.map((part) => (
          <Link
            key={part.path}
            href={`/fringes/${job.id}${part.path && `/${part.path}`}${query}`}
            aria-current={part.path === path ? "page" : undefined}
          >
            {part.title}
          </Link>
        ))}
      </nav>
      {Part ? (
        <Part key={query} job={job} />
      ) : (
        <Empty title="There is no such view">Choose one of those above.</Empty>
      )}
    </Page>
  );
}

export default function FringesView(): ReactNode {
  const [id = "", path = ""] = (useParams<{ "*"?: string }>()["*"] ?? "").split("/");
  const job = useLive(({ jobs }) => jobs.get(Number(id)));
  if (id === "") return <JobList />;
  if (job) return <JobFringes key={job.id} job={job} path={path} />;
  return (
    <Page title="Fringes" fills>
      <Empty title="There is no such job">
        It may have been taken off the list. <Link href="/fringes">Choose another</Link>
      </Empty>
    </Page>
  );
}
