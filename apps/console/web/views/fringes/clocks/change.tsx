import type { ListedJob } from "@difx/jobs/core";
import type { ClockPlanAnswer, RemadeAnswer } from "@difx/scheduler/core";
import { printable } from "@difx/text";
import { Button, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { api, attempt, tellDone, useIsOperator } from "../../../live/api.js";
import { confirm } from "../../../ui/confirm.js";
import { formatCount } from "../../../ui/format.js";
import { Card } from "../../../ui/layout.js";
import { Note } from "../../../ui/tones.js";
import { Output } from "../../experiment/apply/output.js";
import styles from "../fringes.module.css";

const TONES: Readonly<Record<string, string>> = { "+": "green", "-": "red" };
const MOST_FAILURES = 5;

function Hunks({ hunks }: Pick<ClockPlanAnswer, "hunks">): ReactNode {
  const lines = hunks.flatMap(({ line, lines }) =>
    [`@line ${line}`, ...lines].map((text, index) => ({ key: `${line} ${index}`, text })),
  );
  return (
    <div className={`${styles.hunks} mono`}>
      {lines.map(({ key, text }) => (
        <div key={key} data-tone={TONES[text.charAt(0)]}>
          {text.charAt(0)} {printable(text.slice(1))}
        </div>
      ))}
    </div>
  );
}

function RunAgain({ job, v2d }: { readonly job: ListedJob; readonly v2d: string }): ReactNode {
  const [, navigate] = useLocation();
  const [working, setWorking] = useState<"job" | "pass">();
  const [failures, setFailures] = useState<RemadeAnswer["failures"]>([]);
  const run = async (what: "job" | "pass"): Promise<void> => {
    const question = {
      title: `Run ${what === "job" ? job.name : "the whole pass"} again?`,
      text: "All the jobs of this file are made again. Each that comes out differently has its files and its output renamed aside; nothing is deleted.",
      names: [v2d],
      verb: "Run again",
      harmless: true,
    };
    if (!(await confirm(question))) return;
    setWorking(what);
    const made = await attempt("The jobs were not made again", () =>
      api.work<RemadeAnswer>(`/jobs/${job.id}/remake`, { v2d, wholePass: what === "pass" }),
    );
    setWorking(undefined);
    setFailures(made?.failures ?? []);
    if (!made || made.failures.length > 0) return;
    tellDone(`${formatCount(made.made.length, "job")} made again, and ${made.scheduled.length} scheduled`);
    navigate(`/fringes/${job.id}`);
  };
  return (
    <>
      <Group gap="xs">
        <Button loading={working === "job"} disabled={working === "pass"} onClick={() => void run("job")}>
          Run this job again…
        </Button>
        <Button
          variant="default"
          loading={working === "pass"}
          disabled={working === "job"}
          onClick={() => void run("pass")}
        >
          Run the pass again…
        </Button>
      </Group>
      {failures.slice(0, MOST_FAILURES).map(({ message, output }) => (
        <Stack key={message} gap={4}>
          <Note tone="red">{message}</Note>
          <Output label="What the program printed" lines={output.map(({ text }) => text)} />
        </Stack>
      ))}
    </>
  );
}

/** What a plan would write, the button that writes it, and then those that run with it. */
export function Change({
  job,
  plan,
}: {
  readonly job: ListedJob;
  readonly plan: ClockPlanAnswer;
}): ReactNode {
  const { id, v2d, edits, unchanged, hunks } = plan;
  const isOperator = useIsOperator();
  const [stage, setStage] = useState<"planned" | "writing" | "written">("planned");
  const apply = async (): Promise<void> => {
    setStage("writing");
    const written = await attempt("The clocks were not applied", () =>
      api.post("/clocks/apply", { plan: id, v2d }),
    );
    setStage(written ? "written" : "planned");
  };
  const awaitsRun = stage === "written" || unchanged.some(({ reason }) => reason === "already-corrected");
  return (
    <Card title="Change to the .v2d">
      <Stack gap="xs">
        <Text size="sm" className={`${styles.path} mono`}>
          {v2d}
        </Text>
        {edits.length > 0 && <Hunks hunks={hunks} />}
        {edits.length === 0 && !awaitsRun && <Note tone="green">There is nothing to change.</Note>}
        {isOperator && edits.length > 0 && stage !== "written" && (
          <Group>
            <Button loading={stage === "writing"} onClick={() => void apply()}>
              Apply to{" "}
              {edits.length > 4
                ? formatCount(edits.length, "station")
                : edits.map(({ station }) => station).join(", ")}
            </Button>
          </Group>
        )}
        {awaitsRun && (
          <div role="status">
            <Note tone="blue">
              The file has the new clocks. The jobs have the old ones until they are made again.
            </Note>
          </div>
        )}
        {isOperator && awaitsRun && <RunAgain job={job} v2d={v2d} />}
      </Stack>
    </Card>
  );
}
