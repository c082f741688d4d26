import { isEndState, type ListedJob } from "@difx/jobs/core";
import type { Query } from "@difx/scheduler/client";
import type { FringePeriod, LiveFringeEvent, ProductsAnswer } from "@difx/scheduler/core";
import { messageOf } from "@difx/text";
import type { UseQueryResult } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { api, useAnswer } from "../../live/api.js";
import { useConnection } from "../../live/state.js";

/** What one watch has seen so far. */
interface Seen extends Partial<Omit<LiveFringeEvent & { kind: "summary" }, "kind">> {
  readonly phase: "connecting" | "waiting" | "reading" | "ended" | "failed";
  readonly problem?: string;
  readonly periods: readonly FringePeriod[];
  /** The size of each of the latest updates. */
  readonly traffic: readonly number[];
}

export interface Watch extends Seen {
  again(): void;
}

const NOTHING: Seen = { phase: "connecting", periods: [], traffic: [] };
const KEPT_UPDATES = 60;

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
  try {
    for await (const { event, data } of api.events("GET", path, { query, signal })) {
      if (event === "result") return change({ phase: "ended" });
      if (event === "error") throw new Error(JSON.parse(data).error.message);
      const news: LiveFringeEvent = JSON.parse(data);
      bytes += data.length;
      // A summary follows each batch of periods, so the plots are drawn once for all of them.
      if (news.kind === "period") fresh.push(news.period);
      else if (news.kind === "replaced") change({ periods: [], summary: undefined, curves: undefined });
      else if (news.kind !== "summary") change({ phase: news.kind });
      else {
        const periods = fresh.length > 0 ? [...seen.periods, ...fresh].slice(-keptPeriods) : seen.periods;
        const traffic = [...seen.traffic, bytes].slice(-KEPT_UPDATES);
        change({ summary: news.summary, curves: news.curves, periods, traffic });
        [fresh, bytes] = [[], 0];
      }
    }
    throw new Error("the connection ended before the job did");
  } catch (error) {
    change({ phase: "failed", problem: messageOf(error) });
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
