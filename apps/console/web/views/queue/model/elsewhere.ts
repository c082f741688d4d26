import { matchOutsideJobs, type OutsideJob } from "@difx/jobs/core";
import { type Context, createContext, useMemo } from "react";
import { useLive } from "../../../live/state.js";
import type { Listing } from "./listing.js";
import { lookOfReported } from "./standings.js";

type ById = ReadonlyMap<number, OutsideJob>;

const NONE: ById = new Map();

/** What is heard of the listed jobs that somebody else is running. */
export const RunElsewhere: Context<ById> = createContext(NONE);

/** The jobs that were started elsewhere: those that have a row already, and the rest. */
export function useElsewhere({ jobs }: Listing): { listed: ById; unlisted: readonly OutsideJob[] } {
  const outside = useLive(({ outside }) => outside);
  return useMemo(() => {
    const pairs = matchOutsideJobs(outside, jobs.values());
    const running = [...pairs].filter(
      ([{ reported }, { begun }]) => !begun && lookOfReported(reported).standing === "running",
    );
    return {
      listed: running.length > 0 ? new Map(running.map(([heard, { id }]) => [id, heard])) : NONE,
      unlisted: pairs.size > 0 ? outside.filter((heard) => !pairs.has(heard)) : outside,
    };
  }, [outside, jobs]);
}
