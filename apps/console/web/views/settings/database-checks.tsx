import type { DifxdbTest, PingAttempt, PingResult } from "@difx/scheduler/core";
import { messageOf } from "@difx/text";
import { Button, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { api, useIsOperator } from "../../live/api.js";
import { useSettings } from "../../live/settings.js";
import { useLive } from "../../live/state.js";
import { formatCount } from "../../ui/format.js";
import { Card } from "../../ui/layout.js";
import { Light, Note, StateBadge, type Tone } from "../../ui/tones.js";

type Verdict = readonly [Tone, string];

function pingVerdict({ host, port, attempts, answered, meanMilliseconds }: PingResult): Verdict {
  const tone = answered === attempts.length ? "green" : answered > 0 ? "orange" : "red";
  const mean = meanMilliseconds === undefined ? "" : `, in ${meanMilliseconds.toFixed(1)} ms on average`;
  return [tone, `${host}:${port} answered ${answered} of ${attempts.length} attempts${mean}.`];
}

function testVerdict({ address, serverVersion, jobs }: DifxdbTest): Verdict {
  return [
    "green",
    `Connected to ${address} (server ${serverVersion}). It holds ${formatCount(jobs, "job")}.`,
  ];
}

export function DatabaseChecks(): ReactNode {
  const status = useLive(({ service }) => service.database);
  const { system, user, host, port, name } = useSettings()?.database ?? {};
  const [running, setRunning] = useState<string>();
  const [attempts, setAttempts] = useState<readonly PingAttempt[]>([]);
  const [verdict, setVerdict] = useState<Verdict>();
  const checks: Record<string, () => Promise<Verdict>> = {
    "Ping host": () =>
      api
        .work<PingResult, PingAttempt>("/database/ping", {}, (next) => setAttempts((old) => [...old, next]))
        .then(pingVerdict),
    "Test database": () => api.post<DifxdbTest>("/database/test").then(testVerdict),
  };
  const run = async (title: string, check: () => Promise<Verdict>): Promise<void> => {
    setRunning(title);
    setAttempts([]);
    setVerdict(undefined);
    setVerdict(await check().catch((error): Verdict => ["red", messageOf(error)]));
    setRunning(undefined);
  };
  const actions =
    useIsOperator() &&
    Object.entries(checks).map(([title, check]) => (
      <Button
        key={title}
        variant="default"
        loading={running === title}
        disabled={Boolean(running)}
        onClick={() => void run(title, check)}
      >
        {title}
      </Button>
    ));
  const [tone, word]: Verdict = !status
    ? ["grey", "Not used"]
    : status.connected
      ? ["green", "Connected"]
      : ["red", "Not connected"];
  return (
    <Card title="Connection to difxdb" beside={<StateBadge tone={tone}>{word}</StateBadge>} actions={actions}>
      <Stack gap={6} role="status">
        <span className="mono">{`${system}://${user}@${host}${port ? `:${port}` : ""}/${name}`}</span>
        {status?.problem && <Note tone="orange">{status.problem}</Note>}
        {Boolean(status?.pending) && (
          <Text size="sm">{formatCount(status?.pending ?? 0, "write")} still to be made.</Text>
        )}
        {attempts.map(({ attempt, outcome, message }) => (
          <Text key={attempt} size="xs">
            <Light tone={outcome === "answered" ? "green" : "red"} label={outcome} /> Attempt {attempt}:{" "}
            {message}
          </Text>
        ))}
        {verdict && <Note tone={verdict[0]}>{verdict[1]}</Note>}
      </Stack>
    </Card>
  );
}
