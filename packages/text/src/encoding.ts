import { DifxError } from "./errors.js";

/** `windows-1252` stands for any one-byte encoding, Latin-1 included: every byte survives a round trip. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** How a text was stored, which is all that is needed to store it the same way again. */
export interface TextForm {
  readonly encoding: Encoding;
  readonly bom: boolean;
}

export interface DecodedText extends TextForm {
  /** The characters, without the byte-order mark and with line ends as they were. */
  readonly text: string;
}

/** Bytes 0x80 to 0x9F. Node's own decoder reads them as Latin-1 in some releases, so it is not used. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const BOM = "\ufeff";

function decodeStrictly(bytes: Uint8Array, encoding: Encoding): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeSingleBytes(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes);
  for (let index = 0; index < units.length; index++) {
    const byte = units[index] as number;
    if (byte >= 0x80 && byte < 0xa0) units[index] = WINDOWS_1252.charCodeAt(byte - 0x80);
  }
  return new TextDecoder("utf-16le", { ignoreBOM: true }).decode(units);
}

/** Without a mark, UTF-16 shows as a zero in one half of most byte pairs and never in the other. */
function guessEncoding(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const pairs = Math.min(bytes.length >> 1, 128);
  let even = 0;
  let odd = 0;
  for (let pair = 0; pair < pairs; pair++) {
    if (bytes[2 * pair] === 0) even++;
    if (bytes[2 * pair + 1] === 0) odd++;
  }
  if (even === 0 && odd > pairs / 2) return "utf-16le";
  if (odd === 0 && even > pairs / 2) return "utf-16be";
  return "utf-8";
}

/** Decodes any bytes, such that `encodeText(decoded.text, decoded)` gives them back. Never throws. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const encoding = guessEncoding(bytes);
  const text = decodeStrictly(bytes, encoding);
  if (text !== undefined) {
    const bom = text.startsWith(BOM);
    return { text: bom ? text.slice(1) : text, encoding, bom };
  }
  // A UTF-8 mark before one-byte text is what is left when two editors have been at a file.
  const bom = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return { text: decodeSingleBytes(bom ? bytes.subarray(3) : bytes), encoding: "windows-1252", bom };
}

function encodeSingleBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const plain = code < 0x80 || (code >= 0xa0 && code <= 0xff);
    const special = plain ? 0 : WINDOWS_1252.indexOf(text.charAt(index));
    if (special < 0) {
      const character = String.fromCodePoint(text.codePointAt(index) ?? code);
      throw new DifxError(
        "UNENCODABLE",
        `"${character}" cannot be written in this file's one-byte encoding; save the file as UTF-8 first`,
      );
    }
    bytes[index] = plain ? code : 0x80 + special;
  }
  return bytes;
}

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) {
    view.setUint16(index * 2, text.charCodeAt(index), littleEndian);
  }
  return new Uint8Array(view.buffer);
}

/**
 * Encodes text in the given form, by default UTF-8 with no mark.
 * @throws `UNENCODABLE` if a one-byte encoding lacks one of the characters.
 */
export function encodeText(text: string, form: TextForm = { encoding: "utf-8", bom: false }): Uint8Array {
  if (form.encoding === "windows-1252") return encodeSingleBytes(form.bom ? `\xef\xbb\xbf${text}` : text);
  const marked = form.bom ? BOM + text : text;
  if (form.encoding === "utf-8") return new TextEncoder().encode(marked);
  return encodeUtf16(marked, form.encoding === "utf-16le");
}
