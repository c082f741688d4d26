import { datagramText } from "./bytes.js";
import { MAX_REQUEST_BYTES } from "./limits.js";
import { readText } from "./values.js";

/** The two header fields by which messages are usually filtered. */
export interface PeekedHeader {
  /** As sent, such as `DifxAlertMessage`. */
  readonly type: string;
  /** Empty if the header has none. */
  readonly identifier: string;
}

function between(xml: string, name: string): string | undefined {
  const start = xml.indexOf(`<${name}>`);
  const end = start < 0 ? -1 : xml.indexOf(`</${name}>`, start);
  return end < 0 ? undefined : xml.slice(start + name.length + 2, end);
}

/**
 * Finds a datagram's type and identifier without parsing or checking it, for relays and filters.
 * Gives `undefined` if it has no header with a type. It never throws.
 */
export function peekHeader(datagram: Uint8Array | string): PeekedHeader | undefined {
  if (datagram.length > MAX_REQUEST_BYTES) return undefined;
  const header = between(datagramText(datagram, new Set()), "header") ?? "";
  const type = between(header, "type");
  if (type === undefined) return undefined;
  return { type: readText(type), identifier: readText(between(header, "identifier") ?? "") };
}
