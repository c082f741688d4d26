import { DifxError, messageOf } from "@difx/text";

/** The `code` of each `DifxError` that this package throws. The system's error, if any, is its `cause`. */
export type UdpErrorCode =
  | "BAD_OPTION"
  | "UNKNOWN_HOST"
  | "UNKNOWN_INTERFACE"
  | "LISTEN_FAILED"
  | "SEND_FAILED"
  | "CLOSED";

const NO_ROUTE = "no interface has a route to it; name an interface, or use a unicast address";

const EXPLANATIONS = new Map([
  ["EACCES", "permission is denied"],
  ["EADDRINUSE", "another socket holds the port and does not share it"],
  ["EADDRNOTAVAIL", "that is not an address of this machine"],
  ["EMSGSIZE", "the datagram is too long for UDP"],
  ["ENETUNREACH", NO_ROUTE],
  ["ENODEV", NO_ROUTE],
]);

export function udpError(code: UdpErrorCode, message: string): DifxError<UdpErrorCode> {
  return new DifxError(code, message);
}

/** Says what failed and, in plain words where they are known, why. */
export function systemError(code: UdpErrorCode, what: string, cause: unknown): DifxError<UdpErrorCode> {
  const reason = EXPLANATIONS.get((cause as NodeJS.ErrnoException).code ?? "") ?? messageOf(cause);
  return new DifxError(code, `${what}: ${reason}`, { cause });
}

export function requireInteger(name: string, value: number, least: number, most = 2 ** 31 - 1): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw udpError("BAD_OPTION", `${name} must be a whole number from ${least} to ${most}, not ${value}`);
}
