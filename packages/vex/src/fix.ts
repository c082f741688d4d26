import { encodeText, type ReadOptions, readSource, type Source, type TextInput } from "@difx/text";
import { wrapComment } from "./edit/wrap.js";
import { isTooLong, lineEnd } from "./syntax/characters.js";
import { parseSchedule } from "./syntax/schedule.js";

export interface FixVexOptions extends ReadOptions {
  /** Also split comments that are too long for vex2difx, and move those before `VEX_rev` to after it. */
  readonly comments?: boolean | undefined;
}

export interface FixedVex {
  readonly bytes: Uint8Array;
  /** What was mended, with the codes that `checkVex` reports. Empty if the bytes are as they were. */
  readonly fixes: readonly { readonly code: string; readonly message: string }[];
}

/**
 * Mends the way a schedule was saved, so that vex2difx can read it: LF line ends, no byte-order mark, UTF-8 for
 * UTF-16, and a last newline. A one-byte encoding is kept. What is not VEX comes back unchanged.
 * @throws `TOO_LARGE` or `BAD_ENCODING`.
 */
export function fixVex(input: TextInput, options: FixVexOptions = {}): FixedVex {
  const source = readSource(input, options);
  if (!parseSchedule(source).isVex) return { bytes: encodeText(source.text, source), fixes: [] };
  const fixes: { code: string; message: string }[] = [];
  let { text, encoding } = source;
  const change = (code: string, message: string, changed: string): void => {
    if (changed !== text) fixes.push({ code, message });
    text = changed;
  };

  if (encoding.startsWith("utf-16")) {
    fixes.push({ code: "UTF_16", message: "changed UTF-16 to UTF-8" });
    encoding = "utf-8";
  } else if (source.bom) fixes.push({ code: "BYTE_ORDER_MARK", message: "removed the byte-order mark" });
  // A file that was converted to CRLF twice has two CRs on each line.
  change("CARRIAGE_RETURN", "changed the line ends to LF", text.replace(/\r\r?\n|\r/g, "\n"));
  change("NO_LAST_NEWLINE", "added the last newline", text.endsWith("\n") ? text : `${text}\n`);
  if (options.comments) {
    change(
      "COMMENT_BEFORE_REV",
      "moved VEX_rev above the first comments",
      revisionFirst({ ...source, text }),
    );
    change("COMMENT_TOO_LONG", "split the long comments", splitComments({ ...source, text }));
  }
  return { bytes: encodeText(text, { encoding, bom: false }), fixes };
}

function revisionFirst(source: Source): string {
  const { text } = source;
  const { revision } = parseSchedule(source);
  const before = text.slice(0, revision?.start ?? 0);
  if (!revision || !before.includes("*") || !before.split("\n").every((line) => /^\s*(?:\*|$)/.test(line)))
    return text;
  return `${text.slice(revision.start, revision.end)}\n${before}${text.slice(revision.end).replace(/^\n/, "")}`;
}

/** Only the gaps between statements are searched, so a `*` in a string or a literal is left alone. */
function splitComments(source: Source): string {
  const { text, encoding } = source;
  const statements = parseSchedule(source)
    .blocks.flatMap((block) => [block, ...block.defs].flatMap((holder) => holder.statements))
    .sort((a, b) => a.start - b.start);
  const pieces: string[] = [];
  let copied = 0;
  for (let index = 0; index <= statements.length; index++) {
    const gapEnd = statements[index]?.start ?? text.length;
    for (let offset = statements[index - 1]?.end ?? 0; offset < gapEnd; offset++) {
      if (text[offset] !== "*") continue;
      const end = lineEnd(text, offset);
      if (isTooLong(text, offset, end, encoding)) {
        pieces.push(
          text.slice(copied, offset),
          wrapComment(text.slice(offset + 1, end), "*", encoding).join("\n"),
        );
        copied = end;
      }
      offset = end;
    }
  }
  return pieces.join("") + text.slice(copied);
}
