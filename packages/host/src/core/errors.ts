import { DifxError } from "@difx/text";

export type HostErrorCode =
  | "NOT_FOUND"
  | "ALREADY_EXISTS"
  | "ACCESS_DENIED"
  | "NOT_A_DIRECTORY"
  | "IS_A_DIRECTORY"
  | "NOT_EMPTY"
  | "DISK_FULL"
  | "TOO_LARGE"
  | "IO_ERROR"
  | "BAD_REQUEST"
  | "UNKNOWN_VERSION"
  | "PROGRAM_NOT_FOUND"
  | "PROGRAM_FAILED"
  | "ALREADY_RUNNING"
  | "OUTPUT_EXISTS"
  | "CLOSED";

/** Why a host refused or failed. The message names the path or program, and the cause. */
export class HostError extends DifxError<HostErrorCode> {
  override readonly name: string = "HostError";
}

/** For `catch`: turns "no such file" into `undefined` and throws anything else again. */
export function ignoreNotFound(error: unknown): undefined {
  if (error instanceof HostError && error.code === "NOT_FOUND") return undefined;
  throw error;
}
