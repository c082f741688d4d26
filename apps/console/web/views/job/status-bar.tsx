import {
  isEndState,
  isInLine,
  jobColour,
  jobProgress,
  type ListedJob,
  listedLabel,
  listedReason,
  positionsOf,
  stationWeights,
} from "@difx/jobs/core";
import { formatDuration, formatIsoTime } from "@difx/time";
import { Progress, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useLive, useNow } from "../../live/state.js";
import { formatBytes, formatCount } from "../../ui/format.js";
import { Note, StateBadge } from "../../ui/tones.js";
import styles from "./job.module.css";
import { sentence } from "./words.js";

function usePosition(job: ListedJob): number | undefined {
  return useLive(({ jobs }) => (isInLine(job) ? positionsOf(jobs.values()).get(job.id) : undefined));
}

export function JobState({ job }: { readonly job: ListedJob }): ReactNode {
  const label = listedLabel(job, usePosition(job));
  return (
    <>
      <span role="status" aria-label="State">
        <StateBadge tone={jobColour(job)}>{label}</StateBadge>
      </span>
      <Text size="sm" c="dimmed" title={job.input}>
        {[job.experiment.name, job.pass?.name].filter(Boolean).join(" / ")}
      </Text>
    </>
  );
}

function factsOf(job: ListedJob, now: number): (readonly [string, ReactNode])[] {
  const { details, slurmJob } = job;
  const { percent, elapsed, speedUp, remaining } = jobProgress(job, now);
  const weights = [...stationWeights(job)].map(([station, weight]) => `${station} ${weight.toFixed(2)}`);
  const [scan, ...more] = details?.scans ?? [];
  const progress = (
    <span className={styles.progress}>
      <Progress value={percent} w={110} aria-label="Progress" transitionDuration={0} />
      {percent}%
    </span>
  );
  const facts = [
    ["Progress", elapsed !== undefined && progress],
    ["Elapsed", elapsed !== undefined && formatDuration(elapsed)],
    ["Remaining", !isEndState(job.state) && remaining !== undefined && formatDuration(remaining)],
    ["Speed-up", speedUp && `${speedUp.toFixed(1)}×`],
    ["Slurm job", slurmJob],
    weights.length > 0
      ? (["Weights", weights.join(" · ")] as const)
      : (["Stations", details?.stations.join(" ")] as const),
    ["Observed (UTC)", details && formatIsoTime(details.startMjd).replace("T", " ")],
    ["Length", details && formatDuration(details.seconds)],
    [
      "Scans",
      scan && (more.length > 0 ? formatCount(more.length + 1, "scan") : `${scan.name}, ${scan.source}`),
    ],
    ["Output", details?.outputBytes && formatBytes(details.outputBytes)],
  ] as const;
  return facts.filter(([, value]) => value);
}

/** What is always in sight: the job's figures, and why it waits or did not simply end as done. */
export function StatusBar({ job }: { readonly job: ListedJob }): ReactNode {
  const now = useNow();
  const queue = useLive((state) => state.queue);
  const reason = listedReason(job, queue, now, usePosition(job));
  return (
    <section className={styles.status} aria-label="Status">
      <dl>
        {factsOf(job, now).map(([title, value]) => (
          <div key={title}>
            <dt>{title}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {(reason || job.warnings.length > 0) && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: text that scrolls must be reachable by keyboard
        <div className={styles.reasons} tabIndex={0}>
          <Note tone={reason ? jobColour(job) : "orange"}>
            {reason && <div>{sentence(reason)}</div>}
            {job.warnings.length > 0 && (
              <div>
                Warning{job.warnings.length > 1 && "s"}: {job.warnings.join("; ")}
              </div>
            )}
          </Note>
        </div>
      )}
    </section>
  );
}
