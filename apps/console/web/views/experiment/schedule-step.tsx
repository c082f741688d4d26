import { spanOf } from "@difx/jobs/core";
import type { Settings } from "@difx/settings/core";
import { Anchor, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { formatCount } from "../../ui/format.js";
import { Card } from "../../ui/layout.js";
import { describeStreams, formatMjd } from "./describe.js";
import type { Editing } from "./editing.js";
import { ExistingCard } from "./existing-card.js";
import styles from "./experiment.module.css";
import { Findings } from "./findings.js";
import { NamesCard } from "./names-card.js";
import { RecordingsField } from "./recordings-field.js";
import type { Session } from "./session.js";
import { lastChoices, takeSchedule } from "./starting.js";
import { TextSource } from "./text-source.js";

function Loaded({ editing }: { readonly editing: Editing }): ReactNode {
  const { draft, view, findings } = editing;
  const span = spanOf(view.scans);
  if (view.scans.length === 0) return <Findings findings={findings} editing={editing} />;
  const counts = [
    formatCount(view.scans.length, "scan"),
    formatCount(view.stations.length, "station"),
    formatCount(view.sources.length, "source"),
  ];
  return (
    <Text size="xs" role="status">
      {counts.join(", ")}
      {span && `, from ${formatMjd(span.startMjd)} to ${formatMjd(span.stopMjd)} UTC`}.{" "}
      {draft.template && (
        <>
          Settings start from{" "}
          <Anchor component={Link} href="/experiment/tuning" inherit underline="always">
            {draft.template.file}
          </Anchor>
          .
        </>
      )}
    </Text>
  );
}

function DataCard({ editing }: { readonly editing: Editing }): ReactNode {
  const { draft, view, session, dataFindings } = editing;
  const used = draft.stations.filter((_, index) => view.stations[index]?.scans);
  return (
    <Card title="Data">
      <Stack gap="xs">
        <RecordingsField key={session.recordings} editing={editing} />
        <ul className={styles.chips} aria-label="Each station's data">
          {used.map(({ code, streams }) => (
            <li key={code}>
              <Link
                href={`/experiment/stations/${encodeURIComponent(code)}`}
                className={styles.chip}
                data-tone={streams.every(({ source }) => source) ? "grey" : "orange"}
              >
                <b>{code}</b> {describeStreams(streams)}
              </Link>
            </li>
          ))}
        </ul>
        <Findings findings={dataFindings} />
      </Stack>
    </Card>
  );
}

/** All that the usual experiment needs. */
export function ScheduleStep(props: {
  readonly session: Session;
  readonly editing: Editing | undefined;
  readonly settings: Settings;
}): ReactNode {
  const { session, editing, settings } = props;
  const file = editing?.draft.schedule.file;
  return (
    <div className={styles.form}>
      {session.opened && <ExistingCard opened={session.opened} draft={session.draft} settings={settings} />}
      <Card title="Schedule">
        <Stack gap="xs">
          <TextSource
            key={file}
            what="schedule"
            initial={file ?? lastChoices().schedule ?? ""}
            isPrimary={!editing}
            onLoad={(text) => takeSchedule(text, settings)}
          />
          {editing ? (
            <Loaded editing={editing} />
          ) : (
            <Text size="xs" c="dimmed">
              Start with the experiment's .vex file. It is copied and never changed, and nothing is written
              until you apply.
            </Text>
          )}
        </Stack>
      </Card>
      {editing && <NamesCard editing={editing} />}
      {editing?.view.span && <DataCard editing={editing} />}
    </div>
  );
}
