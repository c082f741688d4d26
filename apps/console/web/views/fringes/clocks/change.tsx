import type { ListedJob } from "@difx/jobs/core";
import type { ClockSkip } from "@difx/jobs/fringes/core";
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
import { Failures } from "../../experiment/apply/output.js";
import styles from "../fringes.module.css";
import { usePart } from "../part.js";

const TONES: Readonly<Record<string, string>> = { "+": "green", "-": "red" };
const FORCIBLE: readonly ClockSkip[] = ["already-corrected", "different-clocks"];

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
  const query = usePart().queryWith();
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
    navigate(`/fringes/${job.id}${query}`);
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
      <Failures failures={failures} />
    </>
  );
}

/** What a plan would write, the button that writes it, and then those that run with it. */
export function Change({
  job,
  plan,
  isForced,
  onForce,
}: {
  readonly job: ListedJob;
  readonly plan: ClockPlanAnswer;
  readonly isForced: boolean | undefined;
  readonly onForce: () => void;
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
  const heldBack = unchanged.flatMap(({ station, reason }) => (FORCIBLE.includes(reason) ? station : []));
  return (
    <Card title="Change to the .v2d">
      <Stack gap="xs">
        <Text size="sm" className={`${styles.path} mono`}>
          {v2d}
        </Text>
        {edits.length > 0 && <Hunks hunks={hunks} />}
        {isForced && stage !== "written" && (
          <Note tone="orange">
            This is forced. It adds to the clocks in the file, which may not be those that the jobs ran with.
          </Note>
        )}
        {edits.length === 0 && heldBack.length === 0 && !awaitsRun && (
          <Note tone="green">There is nothing to change.</Note>
        )}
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
        {isOperator && heldBack.length > 0 && stage === "planned" && (
          <Group>
            <Button variant="default" onClick={onForce}>
              Force a plan for{" "}
              {heldBack.length > 4 ? formatCount(heldBack.length, "station") : heldBack.join(", ")}
            </Button>
          </Group>
        )}
      </Stack>
    </Card>
  );
}
