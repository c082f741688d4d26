import { DifxError } from "@difx/text";

/** The `code` of a {@link ClientError}. */
export type ClientErrorCode =
  | "BAD_ADDRESS"
  | "CONNECT_FAILED"
  | "CONNECTION_LOST"
  | "TIMEOUT"
  | "TOKEN_REQUIRED"
  | "TOKEN_REFUSED"
  | "BAD_REPLY"
  | "UNSUPPORTED"
  | "UNCONFIRMED";

/** A failure of the connection, or something that the server cannot safely do. The host's own are `HostError`s. */
export class ClientError extends DifxError<ClientErrorCode> {
  override readonly name: string = "ClientError";
}

export function isLoss(error: unknown): error is ClientError {
  return error instanceof ClientError && error.code === "CONNECTION_LOST";
}

/** Refuses what the original guiServer would crash on, corrupt, or let its shell read. `why` follows its name. */
export function unsupported(subject: string, why: string): ClientError {
  return new ClientError("UNSUPPORTED", `${subject}: the original guiServer ${why}`);
}
