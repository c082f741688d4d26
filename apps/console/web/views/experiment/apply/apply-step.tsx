import type { DataState } from "@difx/jobs/core";
import type { ExperimentReviewAnswer } from "@difx/scheduler/core";
import { Button, Checkbox, Group, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { formatCount } from "../../../ui/format.js";
import { Card } from "../../../ui/layout.js";
import { useRemembered } from "../../../ui/remembered.js";
import { Note, StateBadge } from "../../../ui/tones.js";
import { describeStreams, EOP_NAMES, formatMjd, isError } from "../describe.js";
import { type Editing, useReview } from "../editing.js";
import styles from "../experiment.module.css";
import { Findings } from "../findings.js";
import type { LivePlan } from "../plan-worker.js";
import { edit, update } from "../session.js";
import { apply } from "./applying.js";
import { OutcomeCard } from "./outcome.js";

const STATES: Readonly<Record<DataState, string>> = {
  present: "present",
  partial: "partial",
  missing: "missing",
  unchecked: "not known yet",
  "not-recorded": "not recorded",
};

function Preview({
  editing: { draft },
  plan,
}: {
  readonly editing: Editing;
  readonly plan: LivePlan;
}): ReactNode {
  const { paths, span, scans, eop, record } = plan;
  const isOwn = draft.v2dText !== undefined;
  const when = span ? `, from ${formatMjd(span.startMjd)} to ${formatMjd(span.stopMjd)} UTC` : "";
  const jobs = `${draft.singleScan ? "One for each scan" : "Scans are combined"}, named ${plan.jobSeries ?? "…"}_N from ${draft.startSeries}`;
  const rows = {
    Experiment: `${plan.name}, in ${paths.directory}`,
    Pass: draft.pass ? `${paths.passName} (${draft.pass.type})` : "None",
    Scans: `${scans.length.toLocaleString("en")} of ${formatCount(scans.length + plan.unusedScans.length, "scan")}${when}`,
    Jobs: isOwn ? "As the .v2d that you edited says" : jobs,
    "Earth orientation": eop
      ? `${EOP_NAMES[eop.origin]}, MJD ${eop.days[0]?.mjd} to ${eop.days.at(-1)?.mjd}`
      : isOwn
        ? "As in the .v2d"
        : "None",
    Database: record.inDatabase ? `Recorded, with the status ${record.status}` : "Not recorded",
    Files: (
      <span className="mono">
        {plan.written.map((path) => path.slice(paths.directory.length + 1)).join(", ") || "None"}
      </span>
    ),
  };
  return (
    <dl className={styles.facts}>
      {Object.entries(rows).map(([term, value]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function StationData({
  plan,
  review,
  isOwn,
}: {
  readonly plan: LivePlan;
  readonly review: ExperimentReviewAnswer | undefined;
  readonly isOwn: boolean;
}): ReactNode {
  return (
    <table className={styles.plain} aria-label="Stations in use">
      <thead>
        <tr>
          <th>Station</th>
          <th data-figures>Scans</th>
          <th>Data source</th>
          <th>Data on the host, by scan</th>
        </tr>
      </thead>
      <tbody>
        {plan.stations.map(({ code, scans, streams }) => (
          <tr key={code}>
            <td>{code}</td>
            <td data-figures>{scans}</td>
            <td>{isOwn ? "As in the .v2d" : describeStreams(streams)}</td>
            <td>
              {Object.entries(review?.data[code.toUpperCase()] ?? {})
                .map(([state, count]) => `${count} ${STATES[state as DataState]}`)
                .join(", ")}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ApplyStep({ editing }: { readonly editing: Editing }): ReactNode {
  const { draft, plan, session } = editing;
  const { review, findings, isChecking, checkAgain } = useReview(editing);
  const [schedule, setSchedule] = useRemembered("experiment.schedule", false);
  const errors = findings.filter(isError).length;
  const others = findings.filter((finding) => !isError(finding));
  const warnings = others.filter(({ severity }) => severity === "warning").length;
  const isUnparsed = session.scheduleText !== undefined;
  const isReady = review !== undefined && !isChecking && errors === 0;
  const state = isChecking ? (
    <StateBadge tone="yellow">Checking</StateBadge>
  ) : (
    <StateBadge tone={errors > 0 ? "red" : "green"}>
      {errors > 0
        ? formatCount(errors, "error")
        : warnings > 0
          ? `Ready, with ${formatCount(warnings, "warning")} below`
          : "Ready"}
    </StateBadge>
  );
  const actions = (
    <>
      <Checkbox
        mr="xs"
        label="Schedule the jobs"
        checked={schedule}
        onChange={({ target }) => setSchedule(target.checked)}
      />
      <Button variant="default" onClick={checkAgain}>
        Check again
      </Button>
      <Button disabled={!isReady} onClick={() => review && void apply(editing, review, schedule)}>
        Apply
      </Button>
    </>
  );
  return (
    <div className={styles.form}>
      {session.outcome && <OutcomeCard outcome={session.outcome} />}
      <Card title="Check" beside={<span role="status">{state}</span>} actions={actions}>
        <Stack gap="xs" fz="xs">
          {isUnparsed && (
            <Note tone="orange">
              The edits to the schedule's text have not been parsed, and do not count.
            </Note>
          )}
          {(review ?? plan)?.questions.map(({ message }) => (
            <Note key={message} tone="yellow">
              Apply will ask first: {message}
            </Note>
          ))}
          <Findings findings={findings.filter(isError)} editing={editing} />
          <Group gap="lg">
            {(session.replace || findings.some(({ code }) => code === "EXISTS")) && (
              <Checkbox
                label="Replace the pass that is there"
                checked={session.replace ?? false}
                onChange={({ target }) => update({ replace: target.checked })}
              />
            )}
            <Checkbox
              label="Look for the recordings"
              checked={!session.assumeData}
              onChange={({ target }) => update({ assumeData: !target.checked })}
            />
            <Checkbox
              label="Ask when no station is used, or a module is in doubt"
              checked={draft.sanityCheck}
              onChange={({ target }) => edit({ sanityCheck: target.checked })}
            />
          </Group>
        </Stack>
      </Card>
      {plan && (
        <Card title="What Apply will write" flush>
          <Preview editing={editing} plan={plan} />
          {plan.stations.length > 0 && (
            <StationData plan={plan} review={review} isOwn={draft.v2dText !== undefined} />
          )}
        </Card>
      )}
      {others.length > 0 && (
        <Card title="Warnings and remarks">
          <Findings findings={others} editing={editing} />
        </Card>
      )}
    </div>
  );
}
