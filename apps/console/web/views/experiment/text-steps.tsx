import type { Finding } from "@difx/jobs/core";
import type { Settings } from "@difx/settings/core";
import { Button, Text } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { useSearchParams } from "wouter";
import { attempt } from "../../live/api.js";
import { Editor, type EditorProps } from "../../ui/editor.js";
import { Card } from "../../ui/layout.js";
import { Empty, Loading } from "../../ui/states.js";
import { StateBadge } from "../../ui/tones.js";
import { baseName } from "./describe.js";
import { type Editing, useReview } from "./editing.js";
import styles from "./experiment.module.css";
import { Findings } from "./findings.js";
import { v2dLanguage, vexLanguage } from "./languages.js";
import { edit, update } from "./session.js";
import { loadedOf, takeSchedule } from "./starting.js";

function useMargin(findings: readonly Finding[], file: string): EditorProps["findings"] {
  return useMemo(
    () => findings.flatMap((each) => (each.file === file && each.line ? { ...each, line: each.line } : [])),
    [findings, file],
  );
}

function useLine(): number | undefined {
  const line = Number(useSearchParams()[0].get("line"));
  return Number.isInteger(line) && line > 0 ? line : undefined;
}

function Beneath({
  findings,
  editing,
}: {
  readonly findings: readonly Finding[];
  readonly editing: Editing;
}): ReactNode {
  if (findings.length === 0) return null;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard
    <section className={styles.beneath} aria-label="Findings" tabIndex={0}>
      <Findings findings={findings} editing={editing} />
    </section>
  );
}

export function ScheduleTextStep({
  editing,
  settings,
}: {
  readonly editing: Editing;
  readonly settings: Settings;
}): ReactNode {
  const { schedule } = editing.draft;
  const { scheduleText } = editing.session;
  const margin = useMargin(editing.findings, schedule.file);
  const parse = (text: string): Promise<void> => takeSchedule(loadedOf({ ...schedule, text }), settings);
  const actions = scheduleText !== undefined && (
    <>
      <Button variant="default" onClick={() => update({ scheduleText: undefined })}>
        Drop the edits
      </Button>
      <Button
        variant="default"
        onClick={() => void attempt("The text was not parsed", () => parse(scheduleText))}
      >
        Parse content
      </Button>
    </>
  );
  const beside = (
    <Text size="xs" c="dimmed">
      Edits count once they are parsed, which starts the choice of stations and scans afresh.
    </Text>
  );
  return (
    <div className={styles.column}>
      <Card title={baseName(schedule.file) || "Schedule"} beside={beside} actions={actions} fills flush>
        <Editor
          label="The schedule's text"
          text={scheduleText ?? schedule.text}
          language={vexLanguage}
          findings={margin}
          line={useLine()}
          onChange={(text) => update({ scheduleText: text === schedule.text ? undefined : text })}
        />
      </Card>
      <Beneath findings={editing.findings.filter(({ file }) => file === schedule.file)} editing={editing} />
    </div>
  );
}

/** The .v2d as Apply will write it. */
export function V2dCard({
  editing,
  findings = editing.findings,
}: {
  readonly editing: Editing;
  readonly findings?: readonly Finding[];
}): ReactNode {
  const { draft, view, plan, isSettled } = editing;
  const margin = useMargin(findings, view.paths.v2d);
  const line = useLine();
  const isOwn = draft.v2dText !== undefined;
  const text = draft.v2dText ?? plan?.v2dText;
  const again = isOwn && (
    <Button variant="default" onClick={() => edit({ v2dText: undefined }, "regenerate")}>
      Generate it again
    </Button>
  );
  return (
    <Card
      title={baseName(view.paths.v2d)}
      beside={isOwn && <StateBadge tone="yellow">Edited by hand</StateBadge>}
      actions={again}
      fills
      flush
    >
      {text !== undefined ? (
        <Editor
          label="The .v2d"
          text={text}
          language={v2dLanguage}
          findings={margin}
          line={line}
          onChange={(v2dText) => edit({ v2dText })}
        />
      ) : isSettled ? (
        <Empty title="No .v2d can be written yet">Mend the errors, and it appears here.</Empty>
      ) : (
        <Loading what="Writing the .v2d" />
      )}
    </Card>
  );
}

export function V2dStep({ editing }: { readonly editing: Editing }): ReactNode {
  const { findings } = useReview(editing);
  return (
    <div className={styles.column}>
      <V2dCard editing={editing} findings={findings} />
      <Beneath findings={findings} editing={editing} />
    </div>
  );
}
