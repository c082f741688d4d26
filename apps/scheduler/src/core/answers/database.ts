export type { DifxdbExperiment, DifxdbJob, DifxdbTest, PingAttempt, PingResult } from "@difx/store/difxdb";

/** The names that an operator can choose from. */
export interface ListsAnswer {
  /** The settings give them while difxdb is off, or does not answer. */
  readonly from: "database" | "settings";
  readonly experimentStatuses: readonly string[];
  readonly jobStatuses: readonly string[];
  readonly passTypes: readonly string[];
}

/** A job's `notes.database`: its row, as of the last update from difxdb. */
export interface DatabaseNote {
  readonly statusId: number;
  readonly status: string | undefined;
  readonly active: boolean;
}
