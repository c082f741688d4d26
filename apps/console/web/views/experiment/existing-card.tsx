import type { ExperimentDraft } from "@difx/jobs/core";
import type { ExperimentAnswer, ExperimentChangeAnswer } from "@difx/scheduler/core";
import type { Settings } from "@difx/settings/core";
import { Button, Modal, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { attempt, tellDone } from "../../live/api.js";
import { confirm } from "../../ui/confirm.js";
import { Card } from "../../ui/layout.js";
import styles from "./experiment.module.css";
import { Findings } from "./findings.js";
import { changeExperiment, MoveForm } from "./move-form.js";
import { CalcState, useCalc } from "./run-calc.js";
import { currentSession, update } from "./session.js";
import { fetchText, openExperiment, takeSchedule } from "./starting.js";

type Opened = Omit<ExperimentAnswer, "draft">;

/** Asks first if the draft in hand has edits. */
export async function mayDiscard(): Promise<boolean> {
  const { draft, earlier, opened } = currentSession();
  if (!draft || (opened && earlier.length === 0)) return true;
  return confirm({
    title: `Discard the draft of ${draft.name}?`,
    text: "What has been applied stays on the host.",
    verb: "Discard",
  });
}

/** What an experiment on the host holds already. */
export function ExistingCard(props: {
  readonly opened: Opened;
  readonly draft: ExperimentDraft | undefined;
  readonly settings: Settings;
}): ReactNode {
  const { opened, draft, settings } = props;
  const { directory } = opened;
  const [isMoving, setMoving] = useState(false);
  const [changed, setChanged] = useState<ExperimentChangeAnswer>();
  const calc = useCalc();
  const within = (path: string): string => path.slice(directory.length + 1);
  const reopen = async (v2d: string, as: "like" | "edit"): Promise<void> => {
    if (await mayDiscard())
      await attempt("The pass was not read", () => openExperiment(directory, settings, { v2d, as }));
  };
  const save = async ({ name, record }: ExperimentDraft): Promise<void> => {
    setChanged(await changeExperiment({ directory, name, record }));
    update({ opened: { ...opened, name, record } });
    tellDone(`The properties of ${name} are saved`);
  };
  const propertiesOf = ({ name, record }: Pick<Opened, "name" | "record">): string =>
    [name, record.inDatabase, record.number, record.status].join();
  const button = (words: string, path: string, onClick: () => unknown): ReactNode => (
    <Button variant="default" size="compact-xs" aria-label={`${words} ${within(path)}`} onClick={onClick}>
      {words}
    </Button>
  );
  const load = (path: string): Promise<unknown> =>
    attempt("The schedule was not loaded", async () =>
      takeSchedule(await fetchText(path, "schedule"), settings),
    );
  const actions = (
    <>
      {draft && propertiesOf(draft) !== propertiesOf(opened) && (
        <Button
          variant="default"
          onClick={() => void attempt("The properties were not saved", () => save(draft))}
        >
          Save the properties only
        </Button>
      )}
      <Button variant="default" onClick={() => setMoving(true)}>
        Move…
      </Button>
    </>
  );
  return (
    <Card
      title="On the host"
      beside={
        <Text size="xs" c="dimmed">
          {directory}
        </Text>
      }
      actions={actions}
    >
      <ul className={styles.held}>
        {opened.schedules.map((path) => (
          <li key={path}>
            <span className="mono">{within(path)}</span>
            {button("Load", path, () => load(path))}
          </li>
        ))}
        {opened.v2dFiles.map((path) => (
          <li key={path}>
            <span className="mono">{within(path)}</span>
            {button("New pass like this", path, () => reopen(path, "like"))}
            {button("Edit", path, () => reopen(path, "edit"))}
            {button("Run calc…", path, () => calc.run(path))}
          </li>
        ))}
        {opened.schedules.length + opened.v2dFiles.length === 0 && (
          <li>It holds no schedule and no pass. Load a schedule below.</li>
        )}
      </ul>
      <CalcState calc={calc} />
      <Findings findings={changed?.findings ?? []} />
      <Modal opened={isMoving} onClose={() => setMoving(false)} title={<b>Move {opened.name}</b>} size="lg">
        <MoveForm
          opened={opened}
          settings={settings}
          onClose={(moved) => {
            setMoving(false);
            setChanged(moved);
          }}
        />
      </Modal>
    </Card>
  );
}
