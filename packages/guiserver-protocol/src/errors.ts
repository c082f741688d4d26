import { DifxError } from "@difx/text";

/** The `code` of a {@link ProtocolError}. */
export type ProtocolErrorCode =
  | "MALFORMED"
  | "TOO_LARGE"
  | "TOO_MANY"
  | "BAD_VALUE"
  | "WRONG_STATE"
  | "UNSUPPORTED"
  | "BUFFER_FULL"
  | "TOKEN_REQUIRED"
  | "TOKEN_REFUSED"
  | "CANCELLED"
  | "CLOSED";

/** A breach of the protocol, or the early end of an exchange. */
export class ProtocolError extends DifxError<ProtocolErrorCode> {
  override readonly name: string = "ProtocolError";

  constructor(
    code: ProtocolErrorCode,
    /** `local` if this end's caller brought it about, `peer` if the other end or the network did. */
    readonly fault: "local" | "peer",
    message: string,
    options?: ErrorOptions,
  ) {
    super(code, message, options);
  }
}

/** The failure with which a server answered a call. Its `code` is the server's own. */
export class CallError extends DifxError {
  override readonly name: string = "CallError";

  constructor(
    code: string,
    message: string,
    /** Any JSON that the server added. */
    readonly details?: unknown,
  ) {
    super(code, message);
  }
}

export function localFault(code: ProtocolErrorCode, message: string, cause?: unknown): ProtocolError {
  return new ProtocolError(code, "local", message, cause === undefined ? {} : { cause });
}

export function peerFault(code: ProtocolErrorCode, message: string, cause?: unknown): ProtocolError {
  return new ProtocolError(code, "peer", message, cause === undefined ? {} : { cause });
}

/** Checks a length that the peer has declared, before any of what it announces is held. */
export function checkLength(what: string, length: number, limit: number): number {
  if (length < 0) throw peerFault("MALFORMED", `${what} has a length of ${length}`);
  if (length > limit)
    throw peerFault("TOO_LARGE", `${what} is ${length} bytes long, and the limit is ${limit}`);
  return length;
}

/** Checks the length of something that this end is about to send. */
export function requireLength(what: string, length: number, limit: number): void {
  if (length > limit)
    throw localFault("TOO_LARGE", `${what} is ${length} bytes long, and the limit is ${limit}`);
}
