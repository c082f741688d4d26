import { isEndState, type ListedJob } from "@difx/jobs/core";
import type { Query } from "@difx/scheduler/client";
import type { FringePeriod, LiveFringeEvent, ProductsAnswer } from "@difx/scheduler/core";
import { messageOf } from "@difx/text";
import type { UseQueryResult } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { api, useAnswer } from "../../live/api.js";
import { useConnection } from "../../live/state.js";
import { formatCount } from "../../ui/format.js";

/** What one watch has seen so far. */
interface Seen extends Partial<Omit<LiveFringeEvent & { kind: "summary" }, "kind">> {
  readonly phase: "connecting" | "waiting" | "reading" | "ended" | "failed";
  readonly problem?: string;
  readonly periods: readonly FringePeriod[];
  /** When each of the latest updates came, and its size. */
  readonly traffic: readonly { readonly at: number; readonly bytes: number }[];
  /** The latest of the watch's own messages. */
  readonly said: readonly { readonly number: number; readonly at: number; readonly text: string }[];
}

export interface Watch extends Seen {
  again(): void;
}

const NOTHING: Seen = { phase: "connecting", periods: [], traffic: [], said: [] };
const KEPT_UPDATES = 120;
const KEPT_MESSAGES = 100;
const NEWS = {
  waiting: "Connected. Waiting for the job to begin",
  reading: "Connected. Reading the job's output",
  replaced: "The output was replaced, so reading starts again",
};

/** The same from when a run is scheduled until the next is, or the job is made again. */
function runOf({ state, begun, attempts }: ListedJob): string {
  return state === "unscheduled"
    ? `before ${attempts + 1}`
    : String(begun || !isEndState(state) ? attempts + 1 : attempts);
}

async function follow(
  path: string,
  query: Query,
  keptPeriods: number,
  show: (seen: Seen) => void,
  signal: AbortSignal,
): Promise<void> {
  let seen = NOTHING;
  let [fresh, bytes]: [FringePeriod[], number] = [[], 0];
  const change = (next: Partial<Seen>): void => {
    seen = { ...seen, ...next };
    if (!signal.aborted) show(seen);
  };
  const say = (text: string, next: Partial<Seen> = {}): void => {
    const message = { number: (seen.said.at(-1)?.number ?? 0) + 1, at: Date.now(), text };
    change({ ...next, said: [...seen.said, message].slice(-KEPT_MESSAGES) });
  };
  try {
    for await (const { event, data } of api.events("GET", path, { query, signal })) {
      if (event === "result")
        return say(`The end of the run, after ${formatCount(seen.summary?.integrations ?? 0, "period")}`, {
          phase: "ended",
        });
      if (event === "error") throw new Error(JSON.parse(data).error.message);
      const news: LiveFringeEvent = JSON.parse(data);
      bytes += data.length;
      // A summary follows each batch of periods, so the plots are drawn once for all of them.
      if (news.kind === "period") fresh.push(news.period);
      else if (news.kind === "replaced")
        say(NEWS.replaced, { periods: [], summary: undefined, curves: undefined });
      else if (news.kind !== "summary") say(NEWS[news.kind], { phase: news.kind });
      else {
        const { summary, curves } = news;
        for (const { file, offset, reason } of summary.damage.slice(seen.summary?.damage.length))
          say(`${file}: byte ${offset}: ${reason}`);
        const periods = fresh.length > 0 ? [...seen.periods, ...fresh].slice(-keptPeriods) : seen.periods;
        const traffic = [...seen.traffic, { at: Date.now(), bytes }].slice(-KEPT_UPDATES);
        change({ summary, curves, periods, traffic });
        [fresh, bytes] = [[], 0];
      }
    }
    throw new Error("the connection ended before the job did");
  } catch (error) {
    say(`Stopped: ${messageOf(error)}`, { phase: "failed", problem: messageOf(error) });
  }
}

/** Follows a job while the caller is shown. It starts afresh for another query, another run, or a mended connection. */
export function useWatch(job: ListedJob, query: Query | undefined, keptPeriods = 1): Watch {
  const isConnected = useConnection().connection === "connected";
  const [tries, setTries] = useState(0);
  const subject = JSON.stringify({ id: job.id, query, run: runOf(job), tries });
  const [latest, setLatest] = useState({ subject, seen: NOTHING });
  useEffect(() => {
    const wanted = JSON.parse(subject);
    if (!wanted.query || !isConnected) return undefined;
    const leaving = new AbortController();
    const show = (seen: Seen): void => setLatest({ subject, seen });
    void follow(`/jobs/${wanted.id}/fringes/live`, wanted.query, keptPeriods, show, leaving.signal);
    return () => leaving.abort();
  }, [subject, isConnected, keptPeriods]);
  return { ...(latest.subject === subject ? latest.seen : NOTHING), again: () => setTries(tries + 1) };
}

/** A job may be rebuilt without a station just before its launch, so its products are read again then. */
export function useProducts(job: ListedJob): UseQueryResult<ProductsAnswer> {
  return useAnswer(`/jobs/${job.id}/products`, { revision: [runOf(job), job.launchedAt] });
}
