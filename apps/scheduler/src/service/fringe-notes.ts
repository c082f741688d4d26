import type { ListedJob } from "@difx/jobs";
import { type FringeSummary, readFringes, searchInWorker } from "@difx/jobs/fringes";
import { messageOf } from "@difx/text";
import type { FringeNote } from "../core/answers.js";
import type { Service } from "./service.js";

/** A skipped job had finished before, and its output is as good as any. */
const FINISHED = ["done", "done-with-errors", "skipped"];
const LONGEST_PROBLEM = 200;
/** The wait before another try, when the host was away or the note could not be saved. */
const RETRY_MS = 5000;

type Findings = Omit<FringeNote, "attempt" | "endedAt" | "flagged">;

const noteOf = ({ notes }: ListedJob): FringeNote | undefined => notes?.fringes as FringeNote | undefined;
const tenths = (value: number): number => Math.round(10 * value) / 10 + 0;

/** Whether a job is as one attempt left it. */
function isAfter(job: ListedJob, { attempt, endedAt }: Pick<FringeNote, "attempt" | "endedAt">): boolean {
  return job.attempts === attempt && job.endedAt === endedAt && FINISHED.includes(job.state) && !job.begun;
}

function isStale(job: ListedJob): boolean {
  const note = noteOf(job);
  return note !== undefined && !isAfter(job, note);
}

/** A job that was only found on disk is not searched unasked: listing an archive would read all of it. */
function lacksNote(job: ListedJob): boolean {
  return job.attempts > 0 && FINISHED.includes(job.state) && !job.begun && (!noteOf(job) || isStale(job));
}

function findingsOf({ baselines, noFringe, integrations }: FringeSummary): Findings {
  if (integrations === 0)
    return { baselines: 0, detected: 0, noFringe: [], problem: "it has no visibilities" };
  const found = baselines.filter(({ detected }) => detected);
  const ratios = found.map(({ snr }) => tenths(snr));
  const [furthest] = found.toSorted((a, b) => Math.abs(b.delayNs) - Math.abs(a.delayNs));
  return {
    baselines: baselines.length,
    detected: found.length,
    snr: furthest && [Math.min(...ratios), Math.max(...ratios)],
    delay: furthest && { baseline: furthest.stations.join("-"), ns: tenths(furthest.delayNs) },
    noFringe,
  };
}

/** Keeps each finished job's `notes.fringes` true to its last attempt, searching one job at a time. */
export class FringeNotes {
  readonly #service: Service;
  readonly #waiting = new Set<number>();
  /** The search in hand, which is given up if its job is run again. */
  #searching: { readonly job: ListedJob; readonly ending: AbortController } | undefined;
  #isWorking = false;

  constructor(service: Service) {
    this.#service = service;
  }

  /** Catches up, and then follows the schedule until the service closes. */
  start(): void {
    const { schedule, settings, signal } = this.#service;
    const lookAtAll = (): void => this.#look(schedule.list().map(({ id }) => id));
    const unsubscribe = schedule.subscribe((event) => {
      if (event.kind === "change") this.#look(event.ids);
      if (event.kind === "attempt") this.#look([event.job.id]);
    });
    signal.addEventListener("abort", () => {
      unsubscribe();
      this.#searching?.ending.abort();
    });
    settings.onChange(async () => lookAtAll());
    lookAtAll();
  }

  #look(ids: readonly number[]): void {
    const { schedule, settings } = this.#service;
    const jobs = ids.flatMap((id) => schedule.get(id) ?? []);
    const stale = jobs.filter(isStale).map(({ id }) => id);
    if (stale.length > 0) {
      const forget = (job: ListedJob): object => (isStale(job) ? { notes: { fringes: undefined } } : {});
      // If this cannot be saved, the job's next change tries again.
      schedule.edit(stale, forget).catch(() => undefined);
    }
    const searched = this.#searching?.job;
    if (searched && !this.#isUnchanged(searched, schedule.get(searched.id))) this.#searching?.ending.abort();
    if (!settings.now.scheduler.recordFringes) return;
    for (const job of jobs) if (lacksNote(job)) this.#waiting.add(job.id);
    if (!this.#isWorking) void this.#work();
  }

  #isUnchanged({ attempts, endedAt }: ListedJob, now: ListedJob | undefined): boolean {
    return now !== undefined && isAfter(now, { attempt: attempts, endedAt });
  }

  async #work(): Promise<void> {
    const { schedule, settings, signal } = this.#service;
    this.#isWorking = true;
    for (const id of this.#waiting) {
      this.#waiting.delete(id);
      const job = schedule.get(id);
      if (signal.aborted || !settings.now.scheduler.recordFringes || !job || !lacksNote(job)) continue;
      await this.#record(job).catch(() =>
        setTimeout(() => signal.aborted || this.#look([id]), RETRY_MS).unref(),
      );
    }
    this.#isWorking = false;
  }

  async #record(job: ListedJob): Promise<void> {
    const { host, schedule, settings, notices, options } = this.#service;
    const ending = new AbortController();
    const { signal } = ending;
    this.#searching = { job, ending };
    const findings = await readFringes(host, job.input, { searcher: searchInWorker, signal }).then(
      findingsOf,
      (error): Findings => {
        if (options.remote?.isConnected() === false) throw error;
        return { baselines: 0, detected: 0, noFringe: [], problem: messageOf(error).slice(-LONGEST_PROBLEM) };
      },
    );
    this.#searching = undefined;
    if (signal.aborted) return;

    const flagged = (settings.now.scheduler.flagNoFringe && findings.noFringe.length > 0) || undefined;
    const fringes: FringeNote = { attempt: job.attempts, endedAt: job.endedAt, ...findings, flagged };
    await schedule.edit([job.id], (now) => (this.#isUnchanged(job, now) ? { notes: { fringes } } : {}));
    if (flagged) notices.tell("warning", `${job.name}: no fringe to ${findings.noFringe.join(", ")}`);
  }
}
