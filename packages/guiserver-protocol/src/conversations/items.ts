import type { Bare, WithText } from "../table.js";

/** A sub-packet with an id that its conversation does not define. It ends nothing. */
export interface UnknownItem {
  readonly kind: "unknown";
  readonly id: number;
  readonly bytes: Uint8Array;
}

/** Lines without their newlines, then `end`. A failure looks like an empty listing. */
export type LsItem = WithText<"line"> | Bare<"end">;

/** Each new .input, then each new .im, then `end`. A failure shows only as a shorter list. */
export type Vex2difxItem = { readonly kind: "file"; readonly path: string } | Bare<"end">;

/** `size`, then `data` in pieces of any length until there is that much. */
export type FileItem =
  | { readonly kind: "size"; readonly size: number }
  | { readonly kind: "data"; readonly bytes: Uint8Array };

/** Why a transfer was refused. For an upload, `notFound`, `denied` and `notADirectory` are about the parent. */
export interface TransferFailure {
  readonly kind: "failed";
  /** `other` is any further negative number, such as the size of a file over 2 GiB. It is sent as `denied`. */
  readonly reason: "notAbsolute" | "notFound" | "denied" | "unknownUser" | "notADirectory" | "other";
}

/** The file, or only `failed`. */
export type DownloadItem = FileItem | TransferFailure;

/** The one answer to an upload. The original can answer `stored` when it has written less, or nothing. */
export type UploadResult = { readonly kind: "stored"; readonly size: number } | TransferFailure;

/** Ends with `done` or `failed`. */
export type MachinesItem =
  | Bare<"started" | "checking" | "checked" | "done" | "failed">
  | Bare<"noManager" | "noDatastreams" | "noProcessors" | "noInput" | "noThreadsLeft">
  | Bare<"machinesNameDerived" | "threadsNameDerived" | "machinesWritten" | "threadsWritten" | "testingNodes">
  /** The text is a path. */
  | WithText<"machinesFile" | "threadsFile">
  /** The text is the reason. */
  | WithText<"machinesUnwritable" | "threadsUnwritable">
  /** The text is a node. */
  | WithText<"nodeFailed" | "nodePassed">
  | UnknownItem;

/** Ends with `done`, `doneWithErrors`, `failed`, `stoppedAfterCheck` or `terminated` (refused, or stopped). */
export type StartItem =
  | Bare<"started" | "checking" | "checked" | "deletingOutput" | "launching" | "programComplete">
  | Bare<"noManager" | "noDatastreams" | "noProcessors" | "noInput">
  | Bare<"inputUnreadable" | "inputNameTooLong" | "outputExists">
  | Bare<"checkingConfig" | "configPassed" | "configFailed" | "checkerMissing">
  /** The text is a line from a program, without its newline. */
  | WithText<"output" | "warning" | "error">
  | Bare<"done" | "doneWithErrors" | "failed" | "stoppedAfterCheck" | "terminated">
  | UnknownItem;

/** `started`, `time`, then each `job` and what is known of it. Ends with `done`, `failed` or `terminated`. */
export type JobStatusItem =
  | Bare<"started" | "noLog" | "noStatus" | "logUnreadable" | "done" | "failed" | "terminated">
  /** The server's local time, as `Sun Dec 20 04:29:09 2026`. */
  | WithText<"time">
  /** The text is the path of an .input. */
  | WithText<"job">
  /** A log line's 24-character time, and its state and message, which are cut at 75 bytes. */
  | { readonly kind: "status"; readonly time: string; readonly text: string }
  | UnknownItem;

/** After `destinationExists` the server waits for a {@link FileListAnswer}. Ends with `done` or `failed`. */
export type FileListItem =
  | Bare<"started" | "hadErrors" | "done" | "failed">
  /** The text is a path. */
  | WithText<"destinationExists" | "destination" | "denied">
  /** The text is the reason, and the format. */
  | WithText<"unwritable" | "unknownFormat">
  /** The text is `path startMJD stopMJD`. */
  | WithText<"file">
  | { readonly kind: "count"; readonly count: number }
  | UnknownItem;

/** What to do about a file list that exists. */
export type FileListAnswer = Bare<"overwrite" | "cancel">;

/** Ends with `done` or `failed`. */
export type DirectoryItem =
  | Bare<"started" | "noDirectoryPath" | "notFound" | "content" | "done" | "failed">
  | Bare<"generating" | "generated" | "generatedWithErrors">
  /** The directory file's path, its date (which the original garbles), and one of its lines. */
  | WithText<"path" | "date" | "line">
  /** The text is a line from a program. */
  | WithText<"output" | "error">
  | UnknownItem;

/** Ends with `done`, which the original sends whatever happened, or `terminated`. Texts have no newline. */
export type Mk5ControlItem =
  | Bare<"started" | "done" | "terminated">
  | WithText<"output" | "warning" | "error">
  | UnknownItem;

/** Ends with `done`, which the original sends whatever happened, or `failed`. */
export type Mark5CopyItem =
  | Bare<"started" | "hadErrors" | "done" | "failed">
  | WithText<"output" | "error">
  | UnknownItem;
