import { setTimeout as sleep } from "node:timers/promises";
import { type FringeHost, Liveness } from "./liveness.js";
import { readFringeJob } from "./locate.js";
import { refuseAbsentPart } from "./parts.js";
import { type FringeEvent, type FringeOptions, searchJob } from "./search.js";

export interface WatchOptions extends FringeOptions {
  /** The pause between two looks at the output. By default 500. */
  readonly pollMs?: number | undefined;
  /** For a caller that knows better than the host whether the job has ended, such as a queue that holds it. */
  readonly isOver?: (() => boolean | Promise<boolean>) | undefined;
}

/**
 * Follows a job's output from its beginning until the job ends. One that has not started is waited for, and one
 * that has ended is read once. It never starts or stops the job. Any number of watches can run at once.
 * @throws `NOT_SWIN`, `BAD_CHOICE`, what the host throws, and the reason of `signal`.
 */
export async function* watchFringes(
  host: FringeHost,
  input: string,
  { pollMs = 500, isOver, ...options }: WatchOptions = {},
): AsyncGenerator<FringeEvent, void> {
  const job = await readFringeJob(host, input);
  await refuseAbsentPart(host, job, options);
  const finished = new AbortController();
  const signal = AbortSignal.any([finished.signal, ...(options.signal ? [options.signal] : [])]);
  const liveness = new Liveness(host, job, signal);
  const wait = async (): Promise<boolean> => {
    if (await (isOver ? isOver() : liveness.isOver())) return false;
    await sleep(pollMs, undefined, { signal }).catch(() => signal.throwIfAborted());
    return true;
  };
  try {
    for await (const event of searchJob(host, job, { ...options, signal }, wait)) {
      if (event.kind === "progress") liveness.reached = event.seconds;
      if (event.kind === "replaced") liveness.reached = 0;
      yield event;
    }
  } finally {
    finished.abort();
  }
}
