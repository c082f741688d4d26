import type { EarlierOutput } from "@difx/jobs/core";

export type JobFileKind = "input" | "calc" | "machines" | "threads";

/** The files of a job that an operator may edit. */
export interface JobFilesAnswer {
  readonly files: Readonly<Record<JobFileKind, { readonly path: string; readonly exists: boolean }>>;
  /** Why the job cannot be read. Its files then have their usual names. */
  readonly problem?: string | undefined;
}

/** What a start would find of an earlier run. */
export interface JobOutputAnswer extends EarlierOutput {
  readonly path?: string | undefined;
  /** The job's length. */
  readonly seconds: number;
}

export interface NodeTestAnswer {
  readonly results: readonly { readonly node: string; readonly responds: boolean }[];
}

export interface CalcAnswer {
  readonly failures: readonly { readonly input: string; readonly message: string }[];
}

export interface CalcProgress {
  readonly input: string;
  readonly done: number;
  readonly total: number;
}
