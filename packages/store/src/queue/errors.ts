import { DifxError, messageOf } from "@difx/text";

export type StoreErrorCode =
  | "STORE_IN_USE"
  | "DISK_FULL"
  | "STORE_DAMAGED"
  | "STORE_TOO_NEW"
  | "STORE_FAILED";

/** Why the store cannot be opened or written. Whatever was committed before is still there. */
export class StoreError extends DifxError<StoreErrorCode> {
  override readonly name: string = "StoreError";
}

/** Says in an operator's words what SQLite or the file system has refused. */
export function storeError(file: string, error: unknown): StoreError {
  if (error instanceof StoreError) return error;
  const cause = messageOf(error);
  const text = `${(error as { code?: string } | undefined)?.code} ${cause}`;
  if (/SQLITE_FULL|ENOSPC|EDQUOT|disk is full/.test(text)) {
    return new StoreError(
      "DISK_FULL",
      `${file}: the disk is full, so this was not saved; nothing saved earlier is lost`,
    );
  }
  if (/SQLITE_(NOTADB|CORRUPT)|not a database|malformed/.test(text)) {
    return new StoreError("STORE_DAMAGED", `${file}: ${cause}; move it aside, or put a backup in its place`);
  }
  // SQLite reports a quota, or a full disk met while syncing, as a plain I/O error.
  const hint = /IOERR|disk I\/O/.test(text) ? "; is the disk or a quota full?" : "";
  return new StoreError("STORE_FAILED", `${file}: ${cause}${hint}`);
}
