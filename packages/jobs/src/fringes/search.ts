import {
  type AnalysisEvent,
  type AnalysisOptions,
  analyseOutput,
  chooseProducts,
  type FollowOptions,
  followOutput,
  type OutputFiles,
} from "@difx/visibilities";
import { type FringeFiles, type FringeJob, readFringeJob } from "./locate.js";
import { refuseAbsentPart } from "./parts.js";
import { type FringeSummary, SummaryFold } from "./summary.js";

/** What to look for, and in which of a job's files. Plain data. */
export interface FringeRequest extends AnalysisOptions, Pick<FollowOptions, "phaseCentre" | "pulsarBin"> {}

/** Reads and searches one job's output. `searchInWorker` does so off the calling thread. */
export type Searcher = (
  files: OutputFiles,
  job: FringeJob,
  request: FringeRequest,
  control: Pick<FollowOptions, "wait" | "signal">,
) => AsyncIterable<AnalysisEvent>;

export interface FringeOptions extends FringeRequest {
  /** By default the search runs on the calling thread. */
  readonly searcher?: Searcher | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** What a watch gives. A `summary` follows each `progress`, and the last event is one that is `final`. */
export type FringeEvent =
  | AnalysisEvent
  | { readonly kind: "summary"; readonly final: boolean; readonly summary: FringeSummary };

const searchHere: Searcher = (files, job, request, control) =>
  analyseOutput(followOutput(files, job.output, job, { ...request, ...control }), job, request);

/** The events of a job that has been read already, until `wait` says that no more will come. */
export async function* searchJob(
  files: OutputFiles,
  job: FringeJob,
  { searcher = searchHere, signal, ...request }: FringeOptions,
  wait?: () => Promise<boolean>,
): AsyncGenerator<FringeEvent, FringeSummary> {
  const products = chooseProducts(job.definition, request.choice);
  let fold = new SummaryFold(job, products);
  for await (const event of searcher(files, job, request, { wait, signal })) {
    if (event.kind === "replaced") fold = new SummaryFold(job, products);
    fold.add(event);
    yield event;
    if (event.kind === "progress") yield { kind: "summary", final: false, summary: fold.summary };
  }
  yield { kind: "summary", final: true, summary: fold.summary };
  return fold.summary;
}

/**
 * The fringes in what a job has written so far. With no output, there are no integrations and no station has data.
 * @throws `NOT_SWIN`, `BAD_CHOICE`, what the host throws, and the reason of `signal`.
 */
export async function readFringes(
  files: FringeFiles,
  input: string,
  options: FringeOptions = {},
): Promise<FringeSummary> {
  const job = await readFringeJob(files, input);
  await refuseAbsentPart(files, job, options);
  const events = searchJob(files, job, options);
  for (;;) {
    const next = await events.next();
    if (next.done) return next.value;
  }
}
