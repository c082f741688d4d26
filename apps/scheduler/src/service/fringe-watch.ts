import { setTimeout as sleep } from "node:timers/promises";
import { isEndState, type ListedJob } from "@difx/jobs";
import {
  type FringeEvent,
  type FringeJob,
  type FringeRequest,
  type FringeSummary,
  readFringeJob,
  searchInWorker,
  watchFringes,
} from "@difx/jobs/fringes";
import { DifxError } from "@difx/text";
import { dateFromMjd } from "@difx/time";
import { type Curve, chooseProducts, thinSpectrum } from "@difx/visibilities";
import type { FringePeriod, LiveFringeEvent } from "../core/answers.js";
import type { Service } from "./service.js";

export const MOST_PRODUCTS = 32;
export const KEPT_PERIODS = 100;
const POLL_MS = 300;
const LAUNCHED = ["starting", "running", "finishing", "stopping"];

/** Whether the job's run is still to come. Until then its .input may be rebuilt, and any output is an earlier run's. */
async function isAhead({ host }: Service, { state }: ListedJob, output: string): Promise<boolean> {
  if (!isEndState(state)) return !LAUNCHED.includes(state);
  return state === "unscheduled" && !(await host.stat(output));
}

function refuseBadChoice({ definition }: FringeJob, request: FringeRequest): void {
  const { length } = chooseProducts(definition, request.choice);
  if (request.spectra && length > MOST_PRODUCTS) {
    throw new DifxError(
      "TOO_LARGE",
      `${length} products are chosen; a watch gives the spectra of at most ${MOST_PRODUCTS}`,
    );
  }
}

function periodOf(
  { mjd, seconds, scan, products }: FringeEvent & { kind: "spectra" },
  number: number,
): FringePeriod {
  return {
    number,
    at: dateFromMjd(mjd).getTime() + Math.round(1000 * seconds),
    scan,
    products: products.map(({ product, weight, latest, mean }) => ({
      product: product.number,
      weight,
      latest: thinSpectrum(latest),
      mean: thinSpectrum(mean),
    })),
  };
}

/** With no more digits than a plot shows. */
function shortCurve(curve: Curve): Curve {
  return { ...curve, values: curve.values.map((value) => Number(value.toPrecision(4))) };
}

function summaryEvent(summary: FringeSummary, hasCurves: boolean | undefined): LiveFringeEvent {
  return {
    kind: "summary",
    summary: { ...summary, baselines: summary.baselines.map(({ curves, ...baseline }) => baseline) },
    curves: hasCurves
      ? summary.baselines.map(
          ({ curves }) => curves && { delay: shortCurve(curves.delay), rate: shortCurve(curves.rate) },
        )
      : undefined,
  };
}

/**
 * Follows one run of a job: its next if it waits, or else its present or last. Nothing is read ahead of the caller.
 * Of the periods that are written already, only the last are given.
 * @param current - Gives the job as it now is, and throws once it has been removed.
 */
export async function* watchJob(
  service: Service,
  current: () => ListedJob,
  request: FringeRequest,
  signal: AbortSignal,
): AsyncGenerator<LiveFringeEvent> {
  const { input } = current();
  const job = await readFringeJob(service.host, input);
  refuseBadChoice(job, request);
  if (await isAhead(service, current(), job.output)) yield { kind: "waiting" };
  while (await isAhead(service, current(), job.output)) await sleep(POLL_MS, undefined, { signal });
  yield { kind: "reading" };

  const { state, attempts } = current();
  // The queue knows nothing of a run that another tool launched, so then the files must tell.
  const isOver =
    state === "unscheduled"
      ? undefined
      : (): boolean => isEndState(current().state) || current().attempts !== attempts;
  const options = { ...request, searcher: searchInWorker, pollMs: POLL_MS, isOver, signal };
  const unsent: FringePeriod[] = [];
  let periods = 0;
  for await (const event of watchFringes(service.host, input, options)) {
    if (event.kind === "spectra" && unsent.push(periodOf(event, ++periods)) > KEPT_PERIODS) unsent.shift();
    if (event.kind === "replaced") {
      [unsent.length, periods] = [0, 0];
      yield event;
    }
    if (event.kind !== "summary") continue;
    for (const period of unsent.splice(0)) yield { kind: "period", period };
    yield summaryEvent(event.summary, request.curves);
  }
}
