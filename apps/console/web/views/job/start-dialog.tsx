import type { JobOptions } from "@difx/jobs/core";
import type { JobOutputAnswer } from "@difx/scheduler/core";
import { Button, Group, Modal, NumberInput, Radio, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";

export type StartChoice = "set-aside" | "delete" | "restart";

const VERBS = { "set-aside": "Rename and start", delete: "Delete and start", restart: "Restart" };

interface Props {
  readonly name: string;
  readonly output: JobOutputAnswer;
  readonly initial: StartChoice;
  /** With no options, it was cancelled. */
  readonly onClose: (options?: JobOptions) => void;
}

/** Asks what is to become of a job's earlier output. */
export function StartDialog({ name, output, initial, onClose }: Props): ReactNode {
  const { state, path, remark, resumeAt, seconds } = output;
  const [choice, setChoice] = useState(initial);
  const [second, setSecond] = useState<number | string>(resumeAt ?? "");
  const isInJob = second !== "" && Number(second) > 0 && Number(second) < seconds;
  const options: Record<StartChoice, JobOptions> = {
    "set-aside": { force: true, deleteOutput: false },
    delete: { force: true, deleteOutput: true },
    restart: { restartSeconds: Number(second) },
  };
  const range = `more than 0 and less than ${seconds}`;
  return (
    <Modal opened onClose={() => onClose()} title={<b>Start {name} again?</b>} size="lg">
      <Stack gap="sm">
        <Text size="sm" style={{ overflowWrap: "anywhere" }}>
          <span className="mono">{path ?? "The output"}</span>
          {
            {
              none: " holds no data.",
              finished: " holds a finished output.",
              partial: ` holds a partial output: ${remark}.`,
            }[state]
          }
        </Text>
        <Radio.Group
          aria-label="What becomes of the output"
          value={choice}
          onChange={(value) => setChoice(value as StartChoice)}
        >
          <Stack gap="xs">
            <Radio
              value="set-aside"
              label="Rename it aside"
              description="It gets the next free suffix, such as .0, and nothing is lost."
            />
            <Radio value="delete" label="Delete it" description="This cannot be undone." />
            <Radio
              value="restart"
              label="Keep it, and restart part of the way in"
              description="What is correlated from there on is added to it."
            />
          </Stack>
        </Radio.Group>
        {choice === "restart" && (
          <NumberInput
            label="Seconds into the job"
            description={
              resumeAt === undefined
                ? `It must be ${range}.`
                : `The output ends at ${resumeAt} s of ${seconds} s.`
            }
            error={second !== "" && !isInJob && `Give a number that is ${range}.`}
            value={second}
            onChange={setSecond}
            allowNegative={false}
            hideControls
            ml={26}
            maw={320}
          />
        )}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" data-autofocus onClick={() => onClose()}>
            Cancel
          </Button>
          <Button
            color={choice === "delete" ? "red" : undefined}
            disabled={choice === "restart" && !isInJob}
            onClick={() => onClose(options[choice])}
          >
            {VERBS[choice]}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
