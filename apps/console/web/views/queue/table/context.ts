import type { JobTotals, ScheduleStatus } from "@difx/jobs/core";
import { type Context, createContext } from "react";
import type { Looks } from "../model/looks.js";

/** What cells need beside their row. It stays the same while jobs only make progress, so idle rows are not drawn again. */
export interface Surroundings {
  readonly status: ScheduleStatus;
  readonly positions: ReadonlyMap<number, number>;
  readonly timed: JobTotals["timed"];
  readonly looks: Looks;
}

export const Around: Context<Surroundings> = createContext(undefined as unknown as Surroundings);
