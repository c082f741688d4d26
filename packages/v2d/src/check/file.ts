import type { Source } from "@difx/text";
import { quote } from "../quote.js";
import { longLines } from "../syntax/lines.js";
import { commentRanges, lineEnd, MAX_LINE_BYTES } from "../syntax/scan.js";
import type { V2dSettings } from "../view/types.js";
import type { Findings } from "./findings.js";

/** A longer stem, with a job's number after it, does not fit the 31 characters of a message's identifier. */
const MAX_STEM_LENGTH = 25;

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

export function isVex(text: string): boolean {
  return /^\s*VEX_rev\s*=[^\r\n]*;/.test(text.slice(0, 256)) && /^\$[A-Z]+;/m.test(text.slice(0, 65_536));
}

/** The directory is not judged, since vex2difx is run inside it and given the bare name. */
export function checkFileName(file: string, globals: V2dSettings<"global">, findings: Findings): void {
  const name = baseName(file);
  // Under any other ending the file is likely a template, which is run under another name.
  const severity = name.endsWith(".v2d") ? "error" : "warning";
  const refuse = (advice: string): void =>
    findings.add(
      severity,
      "BAD_FILE_NAME",
      undefined,
      `vex2difx refuses the file name ${quote(name)}; ${advice}`,
    );
  if (name.includes("_")) refuse("rename it without an underscore (_)");
  if (/^[^a-z].*\./i.test(name)) refuse("rename it to start with a letter");
  const stem = globals.values.jobSeries ?? (name.endsWith(".v2d") ? name.split(".")[0] : undefined) ?? "";
  if (stem.length > MAX_STEM_LENGTH) {
    const message = `job names that start with ${quote(stem)} may be cut short in DiFX's messages; keep to ${MAX_STEM_LENGTH} characters`;
    findings.warn("BAD_FILE_NAME", globals.places.jobSeries, message);
  }
}

/** Reports the first character of each line, outside comments, that looks like text and is read as a blank. */
function checkCharacters(text: string, findings: Findings): void {
  const odd = /[^ -~\s]|[^\p{ASCII}]/gu;
  const comments = commentRanges(text);
  let comment: readonly [number, number] | undefined = [0, 0];
  for (let match = odd.exec(text); match; match = odd.exec(text)) {
    const [character] = match;
    const at = match.index;
    while (comment && comment[1] <= at) comment = comments.next().value;
    odd.lastIndex = lineEnd(text, at);
    if ((comment && comment[0] < at) || character === "\x7f") continue;
    const code = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
    const effect = character === "\0" ? "ignores the rest of a line after" : "reads a blank in place of";
    findings.warn(
      "NOT_ASCII",
      at,
      `vex2difx ${effect} ${quote(character)} (${code}); use plain ASCII outside comments`,
    );
  }
}

/** The faults of how a file is stored. */
export function checkFile({ text, encoding, bom }: Source, findings: Findings): void {
  if (encoding === "utf-16le" || encoding === "utf-16be") {
    findings.error("UTF_16", undefined, "vex2difx cannot read UTF-16; save the file as UTF-8");
  } else if (bom) {
    const message = "vex2difx skips a byte-order mark only on some processors; save the file without one";
    findings.add("info", "BYTE_ORDER_MARK", undefined, message);
  }
  const carriageReturn = text.indexOf("\r");
  if (carriageReturn >= 0) {
    const message = "vex2difx refuses a file with a carriage return (CR); save it with Unix (LF) line ends";
    findings.error("CARRIAGE_RETURN", carriageReturn, message);
  }
  for (const [start] of longLines(text, encoding)) {
    findings.error(
      "LINE_TOO_LONG",
      start,
      `vex2difx hangs on a line of over ${MAX_LINE_BYTES} bytes; break it up`,
    );
  }
  checkCharacters(text, findings);
}
