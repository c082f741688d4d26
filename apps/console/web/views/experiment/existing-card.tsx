import type { ExperimentDraft } from "@difx/jobs/core";
import type { ExperimentAnswer, ExperimentChangeAnswer } from "@difx/scheduler/core";
import type { Settings } from "@difx/settings/core";
import { Button, Group, Modal, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { api, attempt, tellDone } from "../../live/api.js";
import { confirm } from "../../ui/confirm.js";
import { formatCount } from "../../ui/format.js";
import { Card } from "../../ui/layout.js";
import { PathInput } from "../../ui/path-input.js";
import styles from "./experiment.module.css";
import { Findings } from "./findings.js";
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

function change(body: object): Promise<ExperimentChangeAnswer> {
  return api.call("PATCH", "/experiments", { body });
}

function MoveForm({
  opened,
  settings,
  onClose,
}: {
  readonly opened: Opened;
  readonly settings: Settings;
  readonly onClose: (moved?: ExperimentChangeAnswer) => void;
}): ReactNode {
  const [to, setTo] = useState(opened.directory);
  const [isMoving, setMoving] = useState(false);
  const [, navigate] = useLocation();
  const move = async (): Promise<void> => {
    setMoving(true);
    const moved = await attempt("The experiment was not moved", () =>
      change({ directory: opened.directory, to: to.trim() }),
    );
    setMoving(false);
    if (!moved) return;
    tellDone(`${opened.name} is now in ${moved.directory}, with ${formatCount(moved.jobs, "listed job")}`);
    navigate("/experiment", { replace: true });
    await attempt("The experiment was not read", () => openExperiment(moved.directory, settings));
    onClose(moved);
  };
  return (
    <Stack
      component="form"
      gap="sm"
      onSubmit={(event) => {
        event.preventDefault();
        void move();
      }}
    >
      <Text size="sm">
        All of {opened.directory} is moved, and the paths in its jobs are mended. Finished jobs stay finished
        and keep their logs, but the scheduler forgets their earlier attempts. The draft starts afresh.
      </Text>
      <PathInput
        label="New directory"
        data-autofocus
        value={to}
        onChange={setTo}
        comboboxProps={{ zIndex: 300 }}
      />
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={() => onClose()}>
          Cancel
        </Button>
        <Button type="submit" loading={isMoving} disabled={!to.startsWith("/") || to === opened.directory}>
          Move
        </Button>
      </Group>
    </Stack>
  );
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
  const within = (path: string): string => path.slice(directory.length + 1);
  const reopen = async (v2d: string, as: "like" | "edit"): Promise<void> => {
    if (await mayDiscard())
      await attempt("The pass was not read", () => openExperiment(directory, settings, { v2d, as }));
  };
  const save = async ({ name, record }: ExperimentDraft): Promise<void> => {
    setChanged(await change({ directory, name, record }));
    update({ opened: { ...opened, name, record } });
    tellDone(`The properties of ${name} are saved`);
  };
  const propertiesOf = ({ name, record }: Pick<Opened, "name" | "record">): string =>
    [name, record.inDatabase, record.number, record.status].join();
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
            <Button
              variant="default"
              size="compact-xs"
              aria-label={`Load ${within(path)}`}
              onClick={() =>
                void attempt("The schedule was not loaded", async () =>
                  takeSchedule(await fetchText(path, "schedule"), settings),
                )
              }
            >
              Load
            </Button>
          </li>
        ))}
        {opened.v2dFiles.map((path) => (
          <li key={path}>
            <span className="mono">{within(path)}</span>
            <Button
              variant="default"
              size="compact-xs"
              aria-label={`New pass like ${within(path)}`}
              onClick={() => void reopen(path, "like")}
            >
              New pass like this
            </Button>
            <Button
              variant="default"
              size="compact-xs"
              aria-label={`Edit ${within(path)}`}
              onClick={() => void reopen(path, "edit")}
            >
              Edit
            </Button>
          </li>
        ))}
        {opened.schedules.length + opened.v2dFiles.length === 0 && (
          <li>It holds no schedule and no pass. Load a schedule below.</li>
        )}
      </ul>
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
