import { type Attempt, jobColour, jobLabel, type ListedJob, scheduledJob } from "@difx/jobs/core";
import { formatDuration, formatUtc } from "@difx/time";
import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { useAnswer } from "../../live/api.js";
import { type Column, useColumns } from "../../ui/columns.js";
import { Card } from "../../ui/layout.js";
import { Answered, Empty } from "../../ui/states.js";
import { Table } from "../../ui/table.js";
import { StateBadge } from "../../ui/tones.js";
import styles from "./job.module.css";
import { LogText } from "./log-text.js";
import { sentence } from "./words.js";

const MOST_ROWS = 5;

export function useAttempts({ id, attempts }: ListedJob): UseQueryResult<{ attempts: Attempt[] }> {
  return useAnswer(`/jobs/${id}/attempts`, { revision: attempts });
}

function Outcome({ state, cause }: Attempt): ReactNode {
  // An attempt does not keep which stations lacked data, apart from in its reason.
  const lacksData = cause === "missing-data" || cause === "rebuild";
  const label = lacksData ? "Missing Data" : jobLabel({ ...scheduledJob(""), state, cause });
  return <StateBadge tone={jobColour({ state })}>{label}</StateBadge>;
}

function nodesOf({ layout }: Attempt): string {
  return layout
    ? [
        ...new Set([layout.manager, ...layout.datastreams, ...layout.processors.map(({ node }) => node)]),
      ].join(", ")
    : "";
}

const COLUMNS: readonly Column<Attempt>[] = [
  { id: "number", title: "No.", width: 52, figures: true, cell: ({ number }) => number },
  { id: "outcome", title: "Outcome", width: 170, cell: (attempt) => <Outcome {...attempt} /> },
  { id: "started", title: "Started (UTC)", width: 160, cell: ({ startedAt }) => formatUtc(startedAt) },
  { id: "ended", title: "Ended (UTC)", width: 160, cell: ({ endedAt }) => formatUtc(endedAt) },
  {
    id: "took",
    title: "Took",
    width: 80,
    figures: true,
    cell: ({ startedAt, endedAt }) => formatDuration((endedAt - startedAt) / 1000),
  },
  { id: "nodes", title: "Nodes", width: 180, grows: true, cell: nodesOf },
  { id: "reason", title: "Reason", width: 300, grows: true, cell: ({ reason = "" }) => sentence(reason) },
];

function OneAttempt({ attempt }: { readonly attempt: Attempt }): ReactNode {
  const { number, state, reason, warnings, layout, log, launchedAt } = attempt;
  const facts = [
    ["Reason", reason && sentence(reason)],
    ["Warnings", warnings.map(sentence).join("\n")],
    ["Head node", layout?.manager],
    ["Data nodes", layout?.datastreams.join(", ")],
    ["Processors", layout?.processors.map(({ node, threads }) => `${node} ×${threads}`).join(", ")],
    ["Launched", launchedAt && `${formatUtc(launchedAt)} UTC`],
    ["Log", log.text && `${log.file}${log.text.length < log.to - log.from ? " (the end is shown)" : ""}`],
  ].filter(([, value]) => value);
  return (
    <Card title={`Attempt ${number}`} beside={<Outcome {...attempt} />} fills flush>
      <div className={styles.attempt}>
        <dl className={styles.facts} tabIndex={0}>
          {facts.map(([title, value]) => (
            <div key={title}>
              <dt>{title}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
        {log.text ? (
          <LogText
            key={number}
            label={`Log of attempt ${number}`}
            text={log.text}
            opensAtError={state !== "done"}
          />
        ) : (
          <Empty title="No log">
            {launchedAt ? "This attempt logged nothing." : "Nothing was launched."}
          </Empty>
        )}
      </div>
    </Card>
  );
}

/** The attempts that have ended, the latest first, and one of them in full. */
export function AttemptsTab({
  job,
  number,
}: {
  readonly job: ListedJob;
  readonly number: number;
}): ReactNode {
  const columns = useColumns("job.attempts", COLUMNS);
  const [, go] = useLocation();
  const open = (attempt: Attempt): void => go(`/jobs/${job.id}/attempts/${attempt.number}`);
  const show = ({ attempts }: { attempts: Attempt[] }): ReactNode => {
    if (attempts.length === 0)
      return (
        <Empty title="No attempt has ended yet">
          Each run of the job is kept here, with its times, nodes, outcome and log.
        </Empty>
      );
    const chosen = attempts.find((each) => each.number === number);
    return (
      <div className={styles.attempts}>
        <div
          className={styles.framed}
          style={{ height: (Math.min(attempts.length, MOST_ROWS) + 1) * 30 + 2 }}
        >
          <Table
            label="Attempts"
            rows={attempts.toReversed()}
            columns={columns}
            keyOf={(each) => each.number}
            rowProps={(each) => ({ "aria-selected": each === chosen, onClick: () => open(each) })}
            onRowKey={(each, { key }) => key === "Enter" && open(each)}
          />
        </div>
        {chosen ? (
          <OneAttempt attempt={chosen} />
        ) : (
          <Empty title="There is no such attempt">Choose one above.</Empty>
        )}
      </div>
    );
  };
  return (
    <Answered query={useAttempts(job)} what="the attempts">
      {show}
    </Answered>
  );
}
