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

/**
 * The one way in for a text reader: checks the size, decodes, and sets a byte-order mark aside.
 * @throws `ParseError` with the code `TOO_LARGE`.
 */
export function readSource(input: TextInput, options: ReadOptions = {}): Source {
  const { file = "<text>", maxBytes = MAX_FILE_BYTES } = options;
  if (input.length > maxBytes) {
    const detail = `the file holds ${input.length} bytes, over the limit of ${maxBytes}`;
    throw new ParseError("TOO_LARGE", { file, line: 1 }, detail);
  }
  if (typeof input !== "string") return { ...decodeText(input), file };
  const bom = input.startsWith("\ufeff");
  return { text: bom ? input.slice(1) : input, encoding: "utf-8", bom, file };
}
