import { encodeText, type ReadOptions, readSource, type TextInput } from "@difx/text";

/** A file as vex2difx needs it stored, and what had to change. */
export interface V2dFix {
  readonly bytes: Uint8Array;
  /** Each with the code of the diagnostic that it answers. Empty if `bytes` is the input. */
  readonly changes: readonly { readonly code: string; readonly message: string }[];
}

/**
 * Mends how a file is stored, and never what it says: line ends become LF, UTF-16 becomes UTF-8, a byte-order
 * mark goes, and the last line is ended. A one-byte encoding is kept.
 * @throws `ParseError` with the code `TOO_LARGE` or `BAD_ENCODING`.
 */
export function fixV2d(input: TextInput, options?: ReadOptions): V2dFix {
  const source = readSource(input, options);
  const changes: { code: string; message: string }[] = [];
  let { text, encoding } = source;
  if (encoding === "utf-16le" || encoding === "utf-16be") {
    encoding = "utf-8";
    changes.push({ code: "UTF_16", message: "converted from UTF-16 to UTF-8" });
  } else if (source.bom) {
    changes.push({ code: "BYTE_ORDER_MARK", message: "removed the byte-order mark" });
  }
  if (text.includes("\r")) {
    // CR CR LF is what a second conversion to DOS leaves of one line end.
    text = text.replace(/\r\r\n|\r\n?/g, "\n");
    changes.push({ code: "CARRIAGE_RETURN", message: "changed the line ends to LF" });
  }
  if (text !== "" && !text.endsWith("\n")) {
    text += "\n";
    changes.push({ code: "NO_LAST_NEWLINE", message: "added a newline at the end" });
  }
  return { bytes: encodeText(text, { encoding, bom: false }), changes };
}
