import { DifxError, messageOf } from "@difx/text";

/** The `code` of a {@link TcpError}. */
export type TcpErrorCode =
  | "BAD_OPTION"
  | "UNKNOWN_HOST"
  | "CONNECT_FAILED"
  | "LISTEN_FAILED"
  | "TIMEOUT"
  | "QUEUE_FULL"
  | "BROKEN"
  | "CLOSED";

/** What failed, at which address, and why. The system's error, if any, is its `cause`. */
export class TcpError extends DifxError<TcpErrorCode> {
  override readonly name: string = "TcpError";
}

const EXPLANATIONS = new Map([
  ["EACCES", "permission is denied"],
  ["EADDRINUSE", "another program is using that port"],
  ["EADDRNOTAVAIL", "that is not an address of this machine"],
  ["EAI_AGAIN", "the name cannot be looked up"],
  ["ECONNREFUSED", "nothing is listening there"],
  ["ECONNRESET", "the other end reset it"],
  ["EHOSTUNREACH", "the host cannot be reached"],
  ["ENETUNREACH", "the network cannot be reached"],
  ["ENOTFOUND", "there is no such host"],
  ["EPIPE", "the other end has closed it"],
  ["ETIMEDOUT", "the other end does not answer"],
]);

/** Says what failed and, in plain words where they are known, why. */
export function systemError(code: TcpErrorCode, what: string, cause: unknown): TcpError {
  const system = (cause as NodeJS.ErrnoException).code ?? "";
  const unknownHost = system === "ENOTFOUND" || system === "EAI_AGAIN";
  const reason = EXPLANATIONS.get(system) ?? (messageOf(cause) || system);
  return new TcpError(unknownHost ? "UNKNOWN_HOST" : code, `${what}: ${reason}`, { cause });
}
