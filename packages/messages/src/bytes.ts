import { decodeText } from "@difx/text";
import type { Repairs } from "./faults.js";

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Over a text of one character for each byte: a run of valid UTF-8 sequences, or else one high byte. */
const HIGH_BYTES =
  /((?:[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2})+)|[\x80-\xff]/g;

/** Windows-1252 for the bytes from 0x80. */
const SINGLE_BYTES = decodeText(Uint8Array.from({ length: 128 }, (_, index) => 0x80 + index)).text;

/**
 * Reads UTF-8 wherever it is valid, and each other byte as Latin-1. One datagram can hold both, as when
 * DiFX cuts a job's name in the middle of a character and sends its path whole.
 */
export function decodeMixed(bytes: Uint8Array): string {
  let characters = "";
  for (const byte of bytes) characters += String.fromCharCode(byte);
  return characters.replace(HIGH_BYTES, (high: string, valid: string | undefined) =>
    valid === undefined
      ? SINGLE_BYTES.charAt(high.charCodeAt(0) - 0x80)
      : utf8.decode(Uint8Array.from(valid, (character) => character.charCodeAt(0))),
  );
}

function decodeBytes(bytes: Uint8Array, repairs: Repairs): string {
  // Nothing sends UTF-16, but a message that was saved from an editor can be.
  if (bytes[0] === 0 || bytes[1] === 0 || (bytes[0] ?? 0) >= 0xfe) return decodeText(bytes).text;
  try {
    return utf8.decode(bytes);
  } catch {
    const end = bytes.indexOf(0);
    if (end >= 0) return decodeBytes(bytes.subarray(0, end), repairs);
    repairs.add("bytes that are not UTF-8");
    return decodeMixed(bytes);
  }
}

/** A datagram's text. As for a C program, it ends at the first NUL. */
export function datagramText(datagram: Uint8Array | string, repairs: Repairs): string {
  const text = typeof datagram === "string" ? datagram : decodeBytes(datagram, repairs);
  const end = text.indexOf("\0");
  return end < 0 ? text : text.slice(0, end);
}
