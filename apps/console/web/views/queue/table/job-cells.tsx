import {
  expectedSeconds,
  isEndState,
  isInLine,
  jobColour,
  jobProgress,
  type ListedJob,
  listedLabel,
  listedReason,
  standingOf,
  stationWeights,
} from "@difx/jobs/core";
import { formatDuration } from "@difx/time";
import { Circle, CircleDot, CirclePause, CirclePlay, CircleStop, type LucideIcon } from "lucide-react";
import { type ReactNode, use } from "react";
import { Link } from "wouter";
import { useLive } from "../../../live/state.js";
import { Sparkline } from "../../../ui/sparkline.js";
import { Light, StateBadge, type Tone } from "../../../ui/tones.js";
import { fringeNote, fringeWarning } from "../model/notes.js";
import { earlierWeights, judgeWeight } from "../model/weight-history.js";
import styles from "./cells.module.css";
import { Around } from "./context.js";

type Props = { readonly job: ListedJob };

/** The service's clock, which draws the cell again each second only while it `matters`. */
export function useClock(matters: boolean): number {
  return useLive(({ now }) => (matters ? now : 0));
}

export function Activity({
  at,
  isLive,
}: {
  readonly at: number | undefined;
  readonly isLive: boolean;
}): ReactNode {
  const isRecent = useLive(({ now }) => at !== undefined && now - at < 5000);
  if (isRecent) return <Light tone="green" icon={CircleDot} label="Sending messages" beat={at} />;
  return isLive && <Light tone="grey" icon={Circle} label="Silent" />;
}

export function Progress({ parts }: { readonly parts: readonly (readonly [Tone, number])[] }): ReactNode {
  const done = parts.reduce(
    (sum, [tone, share]) => sum + (tone === "red" && parts.length > 1 ? 0 : share),
    0,
  );
  return (
    <span className={styles.progress}>
      <span className={styles.track}>
        {parts.map(([tone, share]) => (
          <span key={tone} data-tone={tone} style={{ width: `${100 * share}%` }} />
        ))}
      </span>
      <span className={styles.percent}>{Math.round(100 * done)}%</span>
    </span>
  );
}

export function JobProgress({ job }: Props): ReactNode {
  const isRunning = standingOf(job) === "running";
  if (job.fraction === 0 && !isRunning)
    return (
      <span className={styles.progress}>
        <span className={styles.track} />
        <span className={styles.percent} />
      </span>
    );
  return <Progress parts={[[isRunning ? "blue" : jobColour(job), job.fraction]]} />;
}

function iconOf(job: ListedJob): LucideIcon | undefined {
  if (job.state === "stopped") return CircleStop;
  if (isInLine(job)) return job.held ? CirclePause : undefined;
  return standingOf(job) === "running" ? CirclePlay : undefined;
}

/** Whether its log has something to explain. */
function wentWrong({ state }: ListedJob): boolean {
  return state === "failed" || state === "config-failed" || state === "done-with-errors";
}

export function JobState({ job }: Props): ReactNode {
  const label = listedLabel(job, use(Around).positions.get(job.id));
  const badge = (
    <StateBadge tone={jobColour(job)} icon={iconOf(job)}>
      {label}
    </StateBadge>
  );
  return (
    <span className={styles.line} title={label} data-waits={isInLine(job) || undefined}>
      {badge}
      {wentWrong(job) && (
        <Link
          href={`/jobs/${job.id}/log`}
          tabIndex={-1}
          className={styles.link}
          aria-label={`Log of ${job.name}`}
        >
          Log
        </Link>
      )}
    </span>
  );
}

export function Elapsed({ job }: Props): ReactNode {
  const { elapsed } = jobProgress(job, useClock(!isEndState(job.state) && job.launchedAt !== undefined));
  return elapsed !== undefined && formatDuration(elapsed);
}

export function SpeedUp({ job }: Props): ReactNode {
  const { speedUp } = jobProgress(job, useClock(!isEndState(job.state) && job.launchedAt !== undefined));
  return speedUp ? `${speedUp.toFixed(speedUp < 10 ? 2 : 0)}×` : null;
}

export function Remaining({ job }: Props): ReactNode {
  const { timed } = use(Around);
  const { remaining } = jobProgress(job, useClock(standingOf(job) === "running"));
  if (isEndState(job.state)) return null;
  if (remaining !== undefined) return formatDuration(remaining);
  const expected = expectedSeconds(job, timed);
  return (
    expected !== undefined && (
      <span className={styles.dim} title="At the pace of the jobs that have run">
        ~{formatDuration(expected)}
      </span>
    )
  );
}

const WEIGHT_TONES = { good: "green", low: "orange", none: "red" } as const;
const STATIONS_THAT_FIT = 8;

export function Weights({ job }: Props): ReactNode {
  const { weightPlots } = use(Around).looks;
  const weights = [...stationWeights(job)];
  const title = weights.map(([station, weight]) => `${station} ${weight.toFixed(2)}`).join(", ");
  // Where some may be cut off, those in trouble come first.
  const isGood = ([, weight]: [string, number]): number => Number(judgeWeight(weight) === "good");
  if (weights.length > STATIONS_THAT_FIT) weights.sort((a, b) => isGood(a) - isGood(b));
  return (
    <span className={styles.weights} title={title}>
      {weights.map(([station, weight]) => {
        const tone = WEIGHT_TONES[judgeWeight(weight)];
        return (
          <span key={station} data-tone={tone}>
            <span>{station}</span>
            {weightPlots ? (
              <Sparkline
                label={`Weight ${weight.toFixed(2)}`}
                values={[...earlierWeights(job, station), weight]}
                max={1}
                tone={tone}
                width={22}
                height={11}
              />
            ) : (
              <span>{weight.toFixed(2)}</span>
            )}
          </span>
        );
      })}
    </span>
  );
}

export function Remarks({ job }: Props): ReactNode {
  const { status, positions } = use(Around);
  const now = useClock(isInLine(job) && job.notBefore !== undefined);
  const isDue = !isEndState(job.state);
  const dropped = job.details?.droppedStations ?? [];
  const text = [
    listedReason(job, status, now, positions.get(job.id))?.replace(`${job.input}: `, ""),
    job.details === null && "its files cannot be read",
    dropped.length > 0 && `no data from ${dropped.join(", ")}`,
    job.warnings.at(-1),
  ]
    .filter(Boolean)
    .join("; ");
  const tags = [
    job.options.configTest && "config test",
    job.stopAfter && "queue pauses after it",
    job.priority !== 0 && `priority ${job.priority}`,
  ].filter((tag): tag is string => isDue && Boolean(tag));
  const warning = fringeWarning(job);
  return (
    <span className={styles.line}>
      {warning && (
        <Link href={`/fringes/${job.id}`} tabIndex={-1} className={styles.fixed} title={warning}>
          <StateBadge tone={fringeNote(job)?.flagged ? "orange" : "grey"}>{warning}</StateBadge>
        </Link>
      )}
      {tags.map((tag) => (
        <span key={tag} className={styles.tag}>
          {tag}
        </span>
      ))}
      <span className={wentWrong(job) ? styles.cut : `${styles.cut} ${styles.dim}`} title={text}>
        {text}
      </span>
    </span>
  );
}
