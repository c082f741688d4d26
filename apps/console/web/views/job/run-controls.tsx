import { isEndState, isWaiting, type JobOptions, type ListedJob } from "@difx/jobs/core";
import type { JobOutputAnswer } from "@difx/scheduler/core";
import { Button, Menu } from "@mantine/core";
import { Activity, ChevronDown, Play, Square } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { api, attempt } from "../../live/api.js";
import { confirm } from "../../ui/confirm.js";
import type { Drafts } from "./drafts.js";
import { whyUnworkable, withoutIdle } from "./layouts.js";
import { type StartChoice, StartDialog } from "./start-dialog.js";

interface Props {
  readonly job: ListedJob;
  readonly drafts: Drafts;
  readonly isOperator: boolean;
}

/** Ways past a refusal, each offered after that refusal only. */
const OVERRIDES: Readonly<Record<string, { readonly title: string; readonly options: JobOptions }>> = {
  version: { title: "Start with this version of DiFX", options: { overrideVersion: true } },
  moved: { title: "Mend its paths and start", options: { moved: "relocate" } },
  config: { title: "Start despite the config test", options: { ignoreConfigCheck: true } },
};

function StopButton({ job: { id, name, state } }: Pick<Props, "job">): ReactNode {
  const [isAsked, setAsked] = useState(false);
  const waits = isWaiting(state);
  const stop = async (): Promise<void> => {
    const text = "All its ranks are ended. What it has written so far is kept.";
    if (!waits && !(await confirm({ title: `Stop ${name}?`, text, verb: "Stop" }))) return;
    setAsked(true);
    await attempt(`${name} was not stopped`, () =>
      api.post(`/jobs/${waits ? "unschedule" : "stop"}`, { ids: [id] }),
    );
    setAsked(false);
  };
  if (waits)
    return (
      <Button variant="default" loading={isAsked} onClick={stop}>
        Unschedule
      </Button>
    );
  return (
    <Button color="red" leftSection={<Square size={13} />} loading={isAsked} onClick={stop}>
      Stop
    </Button>
  );
}

function StartButtons({ job, drafts }: Omit<Props, "isOperator">): ReactNode {
  const { id, name } = job;
  const [asked, setAsked] = useState<{ choice: StartChoice; output: JobOutputAnswer; more: JobOptions }>();
  const [isBusy, setBusy] = useState(false);
  const override = OVERRIDES[job.cause ?? ""];

  const schedule = async (options: JobOptions): Promise<void> => {
    await api.post("/jobs/schedule", { ids: [id], options });
    await api.post("/jobs/move", { ids: [id], to: "front" });
  };
  const launch = async (options: JobOptions): Promise<void> => {
    const { layout, keepsFiles } = drafts;
    const chosen = layout && withoutIdle(layout);
    const problem = chosen && whyUnworkable(chosen);
    if (problem) throw new Error(`The machines chosen here cannot work: ${problem}`);
    await schedule({ ...options, layout: chosen, machines: keepsFiles && !chosen ? "keep" : undefined });
    if (chosen) drafts.setMachines({ isStarted: true });
  };
  const withSavedFiles = async (work: () => Promise<void>): Promise<void> => {
    const names = Object.values(drafts.files).map(({ from }) => from.path);
    const text = "The job uses these files as they are on the host. Your edits stay in the editor.";
    if (
      names.length > 0 &&
      !(await confirm({
        title: "Go on without the unsaved edits?",
        text,
        names,
        verb: "Go on",
        harmless: true,
      }))
    )
      return;
    setBusy(true);
    await attempt(`${name} was not started`, work);
    setBusy(false);
  };
  const start = (choice?: StartChoice, more: JobOptions = {}): Promise<void> =>
    withSavedFiles(async () => {
      const output = await api.get<JobOutputAnswer>(`/jobs/${id}/output`);
      if (choice || output.state !== "none") setAsked({ choice: choice ?? "set-aside", output, more });
      else await launch(more);
    });

  return (
    <>
      <Button
        variant="default"
        disabled={isBusy}
        onClick={() => withSavedFiles(() => schedule({ configTest: true }))}
      >
        Config test
      </Button>
      <Button.Group>
        <Button leftSection={<Play size={13} />} disabled={isBusy} onClick={() => start()}>
          Start
        </Button>
        <Menu position="bottom-end">
          <Menu.Target>
            <Button px={6} ml={1} disabled={isBusy} aria-label="Other ways to start">
              <ChevronDown size={14} />
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Item onClick={() => start("set-aside")}>Force, renaming the output aside…</Menu.Item>
            <Menu.Item onClick={() => start("delete")}>Force, deleting the output…</Menu.Item>
            <Menu.Item onClick={() => start("restart")}>Restart at a given second…</Menu.Item>
            {override && (
              <Menu.Item onClick={() => start(undefined, override.options)}>{override.title}</Menu.Item>
            )}
          </Menu.Dropdown>
        </Menu>
      </Button.Group>
      {asked && (
        <StartDialog
          name={name}
          output={asked.output}
          initial={asked.choice}
          onClose={(options) => {
            setAsked(undefined);
            if (options) void attempt(`${name} was not started`, () => launch({ ...asked.more, ...options }));
          }}
        />
      )}
    </>
  );
}

/** A start puts the job at the front of the line. */
export function RunControls({ job, drafts, isOperator }: Props): ReactNode {
  return (
    <>
      <Button
        component={Link}
        href={`/fringes/${job.id}`}
        variant="default"
        leftSection={<Activity size={14} />}
      >
        Fringes
      </Button>
      {isOperator &&
        (isEndState(job.state) ? <StartButtons job={job} drafts={drafts} /> : <StopButton job={job} />)}
    </>
  );
}
