import { DifxError, messageOf } from "@difx/text";
import { excerpt, unencodable } from "./faults.js";
import { tag } from "./layouts/field.js";
import { HEADER, SEQ_NUMBER } from "./layouts/header.js";
import { LAYOUTS } from "./layouts/index.js";
import { MAX_DATAGRAM_BYTES, MAX_RECIPIENTS, MAX_REQUEST_BYTES } from "./limits.js";
import { readProcessState } from "./process-state.js";
import type { ProcessStateMessage } from "./types/job.js";
import type { DifxMessage } from "./types/message.js";
import { findFault } from "./xml/check.js";
import { requireXmlCharacters } from "./xml/entities.js";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const utf8 = new TextEncoder();

/** Options of {@link encodeMessage}. */
export interface EncodeOptions {
  /** The message goes to a guiServer over TCP, so it may be longer than a datagram. */
  readonly request?: boolean | undefined;
}

/** The `type` in a message's header when it is encoded, such as `DifxAlertMessage`; empty for plain text. */
export function messageType(message: DifxMessage): string {
  if (message.kind === "unknown") return message.type;
  return message.kind === "processState" ? "" : LAYOUTS[message.kind].type;
}

function writePayload(message: Exclude<DifxMessage, ProcessStateMessage>): string {
  if (message.kind === "unknown") {
    const fault = findFault(message.body);
    if (fault) throw unencodable(`body: ${fault.detail}`);
    return requireXmlCharacters(message.body);
  }
  if (!Object.hasOwn(LAYOUTS, message.kind)) throw unencodable("there is no such kind");
  const { wrapper, payload } = LAYOUTS[message.kind];
  return wrapper === undefined ? payload.write(message) : tag(wrapper, payload.write(message));
}

function write(message: DifxMessage): string {
  if (message.kind === "processState") {
    const text = `${message.header.identifier} ${message.state}`;
    if (readProcessState(text)?.state !== message.state)
      throw unencodable(`${excerpt(text)} would not be read as a job and its state`);
    return text;
  }
  if (message.header.to.length > MAX_RECIPIENTS)
    throw unencodable(`to: DiFX takes at most ${MAX_RECIPIENTS} names`);
  const body = SEQ_NUMBER.write(message.header.seqNumber) + writePayload(message);
  const header = HEADER.write({ ...message.header, type: messageType(message) });
  return DECLARATION + tag("difxMessage", tag("header", header) + tag("body", body));
}

/**
 * Encodes a message in DiFX's layout, with every value escaped.
 * @throws `UNENCODABLE` for a value that cannot be sent, and `MESSAGE_TOO_LONG` past the limit of size.
 */
export function encodeMessage(message: DifxMessage, options: EncodeOptions = {}): Uint8Array {
  let bytes: Uint8Array;
  try {
    bytes = utf8.encode(write(message));
  } catch (error) {
    throw unencodable(`cannot encode the ${message.kind} message: ${messageOf(error)}`);
  }
  const [limit, carrier] = options.request
    ? [MAX_REQUEST_BYTES, "request"]
    : [MAX_DATAGRAM_BYTES, "datagram"];
  if (bytes.length > limit) {
    throw new DifxError(
      "MESSAGE_TOO_LONG",
      `the ${message.kind} message is ${bytes.length} bytes long, and a ${carrier} holds at most ${limit}`,
    );
  }
  return bytes;
}
