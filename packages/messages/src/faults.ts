import { DifxError, printable } from "@difx/text";

/** What had to be mended to read one datagram. */
export type Repairs = Set<string>;

/** Why a datagram cannot be read. `decodeMessage` turns it into a result. */
export function malformed(reason: string): DifxError {
  return new DifxError("MALFORMED", reason);
}

/** Why a message cannot be written. */
export function unencodable(reason: string): DifxError {
  return new DifxError("UNENCODABLE", reason);
}

/** The start of some foreign text, quoted and safe to print. */
export function excerpt(text: string): string {
  return `"${printable(text.slice(0, 40))}${text.length > 40 ? "…" : ""}"`;
}
