import type { Diagnostic } from "@difx/text";

/** A data file and the time that it covers. */
export interface FileListEntry {
  readonly path: string;
  readonly startMjd?: number | undefined;
  readonly stopMjd?: number | undefined;
}

/** What could be read of a file list, and what is wrong with it. An error is a line that vex2difx stops at. */
export interface FileList {
  readonly entries: readonly FileListEntry[];
  readonly diagnostics: readonly Diagnostic[];
}
