import type { PassCalcAnswer, PrepareProgress } from "@difx/scheduler/core";
import { Button, Group, Progress, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { api, attempt, tellDone } from "../../live/api.js";
import { confirm } from "../../ui/confirm.js";
import { formatCount } from "../../ui/format.js";
import { Note } from "../../ui/tones.js";
import { Failures } from "./apply/output.js";

interface Going {
  readonly done: number;
  readonly total?: number;
  cancel(): void;
}

interface Calc {
  readonly going: Going | undefined;
  readonly answer: PassCalcAnswer | undefined;
  run(v2d: string): Promise<void>;
}

/** Makes the delay models of a pass again, after asking. It goes on while another view is open. */
export function useCalc(): Calc {
  const [going, setGoing] = useState<Going>();
  const [answer, setAnswer] = useState<PassCalcAnswer>();
  const run = async (v2d: string): Promise<void> => {
    const question = {
      title: "Make the delay models again?",
      text: "The .im of each job of this pass is replaced. A job for which the program fails keeps the one it has.",
      names: [v2d],
      verb: "Run calc",
      harmless: true,
    };
    if (going || !(await confirm(question))) return;
    const ending = new AbortController();
    const cancel = (): void => ending.abort();
    const onProgress = (progress: PrepareProgress): void => {
      if (progress.kind === "model") setGoing({ ...progress, cancel });
    };
    setAnswer(undefined);
    setGoing({ done: 0, cancel });
    const made = await attempt("Calc was not run", () =>
      api.work<PassCalcAnswer, PrepareProgress>("/experiments/calc", { v2d }, onProgress, ending.signal),
    );
    setGoing(undefined);
    setAnswer(made);
    if (made) tellDone(`Calc has made ${made.made} of ${formatCount(made.jobs, "delay model")}`);
  };
  return { going, answer, run };
}

export function CalcState({ calc: { going, answer } }: { readonly calc: Calc }): ReactNode {
  if (going) {
    const { done, total, cancel } = going;
    return (
      <Group gap="sm" mt="xs">
        <Text size="sm" role="status" className="figures">
          Making the delay models{total !== undefined && `: ${done} of ${total}`}
        </Text>
        <Progress aria-label="Progress" flex={1} value={(100 * done) / (total ?? 1)} />
        <Button variant="default" size="compact-xs" onClick={cancel}>
          Cancel
        </Button>
      </Group>
    );
  }
  if (!answer?.failures.length) return null;
  return (
    <Stack gap="xs" mt="xs">
      <Note tone="orange">
        {answer.jobs - answer.made} of {formatCount(answer.jobs, "job")} did not get a new model.
      </Note>
      <Failures failures={answer.failures} />
    </Stack>
  );
}
