import type { OutputLine } from "@difx/host/core";
import type {
  DataState,
  ExperimentDraft,
  ExperimentFiles,
  ExperimentRecord,
  ExperimentReview,
  Finding,
  PrepareEvent,
  StationDraft,
} from "@difx/jobs/core";

/** Where a new experiment goes, and the number in its default name. */
export interface NextExperimentAnswer {
  readonly workingDirectory: string;
  readonly nextId: number;
}

/** An experiment that is on the host. */
export interface ExperimentAnswer extends ExperimentFiles {
  readonly directory: string;
  readonly name: string;
  readonly record: ExperimentRecord;
  /** A further pass, or the pass that was asked for. Absent if the experiment has no schedule. */
  readonly draft?: ExperimentDraft | undefined;
}

export interface StationsAnswer {
  readonly stations: readonly StationDraft[];
  readonly findings: readonly (Finding & { readonly station: string })[];
}

export interface FileListAnswer {
  readonly path: string;
  readonly listed: number;
  /** Why each of the other files is left out. */
  readonly problems: readonly string[];
}

export interface ExperimentReviewAnswer extends Omit<ExperimentReview, "coverage"> {
  /** By the station's code in upper case: in how many scans its data are in each state. */
  readonly data: Readonly<Record<string, Partial<Record<DataState, number>>>>;
}

export type PrepareProgress =
  | Exclude<PrepareEvent, { kind: "jobs" | "finding" }>
  /** The jobs are listed, and their models come next. */
  | { readonly kind: "jobs"; readonly count: number };

/** A step that failed, with what its program printed. */
export interface PrepareFailure {
  readonly code: string;
  readonly message: string;
  readonly output: readonly OutputLine[];
}

export interface AppliedAnswer {
  /** None if the check or vex2difx failed. */
  readonly jobs: readonly { readonly id: number; readonly name: string; readonly hasModel: boolean }[];
  readonly scheduled: number;
  readonly setAside: readonly string[];
  readonly findings: readonly Finding[];
  /** What vex2difx printed, if it succeeded. */
  readonly output: readonly OutputLine[];
  readonly failures: readonly PrepareFailure[];
}

export interface PassCalcAnswer {
  /** How many jobs the pass has, and how many of them have a new model. */
  readonly jobs: number;
  readonly made: number;
  readonly failures: readonly PrepareFailure[];
}

export interface ExperimentChangeAnswer {
  readonly directory: string;
  /** How many listed jobs it has. */
  readonly jobs: number;
  readonly findings: readonly Finding[];
}
