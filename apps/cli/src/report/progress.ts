import { isEndState, type JobEvent, jobProgress, type QueuedJob, type QueueListener } from "@difx/jobs";
import { alertLevel } from "@difx/messages";
import { formatDuration } from "@difx/time";
import { tell } from "../output.js";
import { barLine, LiveBlock } from "./bars.js";
import { describeEnd, describeLayout, describeRemaining, describeWeights } from "./wording.js";

export interface ProgressDisplay {
  readonly update: QueueListener;
  readonly note: (line: string) => void;
  readonly close: () => void;
}

interface DisplayOptions {
  readonly total: number;
  readonly atOnce: number;
  readonly verbose: boolean;
}

const REDRAW_MS = 200;
/** In a pipe, a job's progress is printed at most this often for each job, and at each quarter. */
const PLAIN_STEPS = 4;
/** Without `--verbose`, the log has the rest. */
const ERRORS_SHOWN = 5;

/** What has been shown of a job that is under way. */
interface Shown {
  job: QueuedJob;
  step: number;
  errors: number;
}

function remarkOn(job: QueuedJob, event: JobEvent, shown: Shown, verbose: boolean): string | undefined {
  if (isEndState(job.state)) return job.state === "unscheduled" ? undefined : describeEnd(job);
  if (event.kind === "notice") return event.level === "warning" ? `warning: ${event.text}` : event.text;
  if (event.kind === "alert") {
    const level = alertLevel(event.severity);
    const wanted = verbose || (level === "error" && shown.errors++ < ERRORS_SHOWN);
    return wanted
      ? `${level}: ${job.stations[event.rank - 1] ?? `rank ${event.rank}`}: ${event.text}`
      : undefined;
  }
  if (verbose && event.kind === "output") return event.text;
  return verbose && event.kind === "launch" ? event.command.join(" ") : undefined;
}

/** What a terminal shows in a bar. */
function plainProgress(job: QueuedJob, event: JobEvent, shown: Shown): string | undefined {
  if (event.kind === "launch" && job.layout)
    return `launched: ${describeLayout(job.layout)}${job.slurmJob ? `, in Slurm job ${job.slurmJob}` : ""}`;
  if (job.state === "resource-wait" && shown.job.state !== job.state) return `waiting: ${job.reason}`;
  if (event.kind === "pending") shown.step = 0;
  if (event.kind === "pending") return `waiting: ${event.reason}`;
  if (job.state === "finishing" && event.kind === "move") return job.reason;
  const step = Math.floor(job.fraction * PLAIN_STEPS);
  if (event.kind !== "status" || event.state !== "Running" || step <= shown.step) return undefined;
  shown.step = step;
  const now = Date.now();
  return [`${jobProgress(job, now).percent}%`, describeRemaining(job, now), describeWeights(job)]
    .filter(Boolean)
    .join("  ");
}

/** Shows a pass on stderr: bars that move on a terminal, and plain lines anywhere else. */
export function showProgress({ total, atOnce, verbose }: DisplayOptions): ProgressDisplay {
  const block =
    process.stderr.isTTY && process.env.TERM !== "dumb" ? new LiveBlock(process.stderr) : undefined;
  const active = new Map<string, Shown>();
  const tally = { ended: 0, troubled: 0, timed: 0, seconds: 0 };

  const passLine = (now: number): string => {
    const typical = tally.seconds / tally.timed;
    let work = (total - tally.ended - active.size) * typical;
    for (const { job } of active.values()) work += jobProgress(job, now).remaining ?? typical;
    const troubled = tally.troubled > 0 ? `, ${tally.troubled} not done` : "";
    const left =
      tally.timed > 0 ? `, about ${formatDuration(work / Math.min(atOnce, total - tally.ended))} left` : "";
    return `${tally.ended} of ${total} jobs ended${troubled}${left}`;
  };
  const draw = (lasting: readonly string[] = []): void => {
    const now = Date.now();
    const bars = Array.from(active.values(), ({ job }) => barLine(job, now));
    block?.draw(lasting, tally.ended < total && total > 1 ? [...bars, passLine(now)] : bars);
  };
  const timer = block && setInterval(draw, REDRAW_MS).unref();
  let closed = false;
  const note = (line: string): void => (block ? draw([line]) : tell(line));

  const update: QueueListener = (job, event) => {
    if (job.state === "scheduled" || closed) return;
    const shown = active.get(job.input) ?? { job, step: 0, errors: 0 };
    const remark =
      remarkOn(job, event, shown, verbose) ?? (block ? undefined : plainProgress(job, event, shown));
    shown.job = job;
    active.set(job.input, shown);
    if (isEndState(job.state)) {
      active.delete(job.input);
      tally.ended++;
      if (!["done", "skipped", "config-passed"].includes(job.state)) tally.troubled++;
      if (job.state.startsWith("done")) {
        tally.timed++;
        tally.seconds += jobProgress(job, event.at).elapsed ?? 0;
      }
    }
    const place = isEndState(job.state) ? `[${tally.ended}/${total}] ` : "";
    if (remark !== undefined) note(`${place}${job.name}: ${remark}`);
  };

  const close = (): void => {
    closed = true;
    clearInterval(timer);
    block?.draw([], []);
  };
  return { update, note, close };
}
