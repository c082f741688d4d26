import { LineIndex, messageOf, printable } from "@difx/text";
import { datagramText } from "./bytes.js";
import { decodeDirect } from "./decode-direct.js";
import { decodeTree } from "./decode-tree.js";
import { excerpt, malformed, type Repairs } from "./faults.js";
import { VALUE_ELEMENTS } from "./layouts/index.js";
import { MAX_REQUEST_BYTES } from "./limits.js";
import { readProcessState } from "./process-state.js";
import type { DifxMessage } from "./types/message.js";
import { findFault } from "./xml/check.js";
import { repairXml } from "./xml/repair.js";

/** A message, or why there is none. */
export type DecodeResult =
  | {
      readonly ok: true;
      readonly message: DifxMessage;
      /** What had to be mended, if anything. */
      readonly repaired?: string | undefined;
    }
  | {
      readonly ok: false;
      /** One line, safe to print. */
      readonly reason: string;
    };

function decodePlainText(text: string, repairs: Repairs): DifxMessage {
  const message = readProcessState(text);
  if (!message) throw malformed(text === "" ? "the datagram is empty" : `${excerpt(text)} is not XML`);
  repairs.add("plain text in place of XML");
  return message;
}

function decodeIrregular(text: string, repairs: Repairs): DifxMessage {
  if (!text.trimStart().startsWith("<")) return decodePlainText(text.trim(), repairs);
  const fault = findFault(text);
  if (!fault) return decodeTree(text, repairs);

  const xml = repairXml(text, VALUE_ELEMENTS, repairs);
  const remaining = findFault(xml);
  if (remaining) {
    const { line } = new LineIndex(xml).positionAt(remaining.offset);
    throw malformed(`line ${line}: ${remaining.detail}`);
  }
  // One & in a pass's path spoils all of its traffic, so mended text gets the direct path too.
  return decodeDirect(xml, repairs) ?? decodeTree(xml, repairs);
}

/**
 * Decodes one datagram, or one request to a guiServer. It never throws.
 * The faults that DiFX and its clients are known to make are mended, and named in `repaired`.
 */
export function decodeMessage(datagram: Uint8Array | string): DecodeResult {
  try {
    if (datagram.length > MAX_REQUEST_BYTES)
      throw malformed(`the message is over ${MAX_REQUEST_BYTES} bytes long`);
    const repairs: Repairs = new Set();
    const text = datagramText(datagram, repairs);
    const message = decodeDirect(text, repairs) ?? decodeIrregular(text, repairs);
    return repairs.size === 0
      ? { ok: true, message }
      : { ok: true, message, repaired: [...repairs].join("; ") };
  } catch (error) {
    return { ok: false, reason: printable(messageOf(error).slice(0, 400)) };
  }
}
