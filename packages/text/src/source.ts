import { type DecodedText, decodeText } from "./encoding.js";
import { ParseError } from "./errors.js";

/** What every reader takes: text, or the bytes of a file in any encoding. */
export type TextInput = string | Uint8Array;

/** The largest text file that a reader takes unless told otherwise: 64 MiB. */
export const MAX_FILE_BYTES: number = 64 * 1024 * 1024;

export interface ReadOptions {
  /** The name that errors and diagnostics give for this text. */
  readonly file?: string | undefined;
  /** Longer input is refused before it is read. By default `MAX_FILE_BYTES`. */
  readonly maxBytes?: number | undefined;
}

export interface Source extends DecodedText {
  readonly file: string;
}

/** Why text that opens as UTF-16 or UTF-32 was not decoded as that. Read in any other way, it would be noise. */
function wideFault({ text, encoding }: DecodedText): string | undefined {
  const start = text
    .slice(0, 18)
    .replace(/[\t\n\r -~]/g, "a")
    .replaceAll("\0", "0");
  if (encoding === "utf-16le" ? start.startsWith("0a0a0a0a") : start.startsWith("00þÿ000a000a"))
    return "the file is in UTF-32; save it as UTF-8";
  if (encoding !== "windows-1252" || !/^(?:ÿþ(?:a0){8}|þÿ(?:0a){8})/.test(start)) return undefined;
  return "the file starts as UTF-16, but is cut short or goes on in another encoding; mend its end, and save it as UTF-8";
}

/**
 * The one way in for a text reader: checks the size, decodes, and sets a byte-order mark aside.
 * @throws `ParseError` with the code `TOO_LARGE`, or `BAD_ENCODING` for UTF-32 and for damaged UTF-16.
 */
export function readSource(input: TextInput, options: ReadOptions = {}): Source {
  const { file = "<text>", maxBytes = MAX_FILE_BYTES } = options;
  if (input.length > maxBytes) {
    const detail = `the file holds ${input.length} bytes, over the limit of ${maxBytes}`;
    throw new ParseError("TOO_LARGE", { file, line: 1 }, detail);
  }
  if (typeof input !== "string") {
    const decoded = decodeText(input);
    const fault = wideFault(decoded);
    if (fault) throw new ParseError("BAD_ENCODING", { file, line: 1 }, fault);
    return { ...decoded, file };
  }
  const bom = input.startsWith("\ufeff");
  return { text: bom ? input.slice(1) : input, encoding: "utf-8", bom, file };
}

/**
 * Passes on a source that has no more lines, and no longer ones, than a reader has room for. A line costs a reader
 * hundreds of bytes however short it is, so the size of a file alone does not bound its memory.
 * @throws `ParseError` with the code `TOO_LARGE`.
 */
export function limitLines(
  source: Source,
  most: { readonly lines: number; readonly length?: number | undefined },
): Source {
  const { text, file } = source;
  const { lines, length = text.length } = most;
  if (text.length <= Math.min(lines, length)) return source;
  const ending = /[\r\n]/g;
  for (let start = 0, line = 1; start < text.length; line++) {
    if (line > lines)
      throw new ParseError("TOO_LARGE", { file, line }, `the file has more than the limit of ${lines} lines`);
    ending.lastIndex = start;
    const end = ending.test(text) ? ending.lastIndex - 1 : text.length;
    if (end - start > length) {
      const detail = `the line holds ${end - start} characters, over the limit of ${length}`;
      throw new ParseError("TOO_LARGE", { file, line }, detail);
    }
    start = end + (text.startsWith("\r\n", end) ? 2 : 1);
  }
  return source;
}
