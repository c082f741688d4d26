import { Anchor, Button, Group, Loader, Progress, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { formatCount } from "../../../ui/format.js";
import { Card } from "../../../ui/layout.js";
import { Note } from "../../../ui/tones.js";
import { Findings } from "../findings.js";
import type { Applying, Session } from "../session.js";
import { Failures, Output } from "./output.js";

export function ApplyingCard({
  applying: { step, fraction, lines, cancel },
}: {
  readonly applying: Applying;
}): ReactNode {
  const action = (
    <Button variant="default" onClick={cancel}>
      Cancel
    </Button>
  );
  return (
    <Card title="Applying" beside={<Loader size="xs" />} actions={action}>
      <Stack gap="xs">
        <Text size="sm" role="status" className="figures">
          {step}
        </Text>
        {fraction !== undefined && <Progress aria-label="Progress" value={100 * fraction} />}
        <Output label="What the programs print" lines={lines} />
        <Text size="xs" c="dimmed">
          This goes on while you look at other views, but not if the page is closed.
        </Text>
      </Stack>
    </Card>
  );
}

export function OutcomeCard({ outcome }: { readonly outcome: NonNullable<Session["outcome"]> }): ReactNode {
  const { name, directory, jobs, scheduled, setAside, findings, output, failures } = outcome;
  const [first, last] = [jobs[0], jobs.at(-1)];
  const lacking = jobs.filter(({ hasModel }) => !hasModel).length;
  const isDone = failures.length === 0;
  const link = (job: typeof first): ReactNode =>
    job && (
      <Anchor component={Link} href={`/jobs/${job.id}`} inherit c="inherit" underline="always">
        {job.name}
      </Anchor>
    );
  return (
    <Card title={isDone ? `${name} is ready` : `${name} is not ready`}>
      <Stack gap="xs">
        {(isDone || first) && (
          <Note tone={isDone ? "green" : "orange"}>
            {formatCount(jobs.length, "job")} listed{first && ": "}
            {link(first)}
            {last !== first && <> to {link(last)}</>}.{" "}
            {scheduled > 0 && `${scheduled.toLocaleString("en")} scheduled. `}
            {lacking > 0 &&
              `${formatCount(lacking, "job has", "jobs have")} no delay model; applying again makes only what is missing. `}
            {setAside.length > 0 && `${formatCount(setAside.length, "earlier file")} renamed aside.`}
          </Note>
        )}
        <Failures failures={failures} />
        <Findings findings={findings} />
        {output.length > 0 && (
          <details>
            <summary>What vex2difx printed</summary>
            <Output label="What vex2difx printed" lines={output.map(({ text }) => text)} />
          </details>
        )}
        {isDone && (
          <Group gap="xs">
            <Button component={Link} href="/" autoFocus>
              Go to the queue
            </Button>
            <Button
              component={Link}
              href={`/experiment?directory=${encodeURIComponent(directory)}`}
              variant="default"
            >
              Add a pass
            </Button>
            <Button component={Link} href="/experiment" variant="default">
              Start another experiment
            </Button>
          </Group>
        )}
      </Stack>
    </Card>
  );
}
