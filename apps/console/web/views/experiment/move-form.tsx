import type { ExperimentAnswer, ExperimentChangeAnswer } from "@difx/scheduler/core";
import type { Settings } from "@difx/settings/core";
import { Button, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { api, attempt, tellDone } from "../../live/api.js";
import { formatCount } from "../../ui/format.js";
import { PathInput } from "../../ui/path-input.js";
import { openExperiment } from "./starting.js";

export function changeExperiment(body: object): Promise<ExperimentChangeAnswer> {
  return api.call("PATCH", "/experiments", { body });
}

export function MoveForm({
  opened,
  settings,
  onClose,
}: {
  readonly opened: Pick<ExperimentAnswer, "name" | "directory">;
  readonly settings: Settings;
  readonly onClose: (moved?: ExperimentChangeAnswer) => void;
}): ReactNode {
  const [to, setTo] = useState(opened.directory);
  const [isMoving, setMoving] = useState(false);
  const [, navigate] = useLocation();
  const move = async (): Promise<void> => {
    setMoving(true);
    const moved = await attempt("The experiment was not moved", () =>
      changeExperiment({ directory: opened.directory, to: to.trim() }),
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
        All of {opened.directory} is moved, and the paths in its jobs are mended. Jobs keep their states,
        attempts and places in line. The draft starts afresh.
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
