import type { Diagnostic } from "@difx/text";
import { insideOf, type VexDocument } from "../document.js";
import { Findings } from "../findings.js";
import { skipSpace } from "../syntax/characters.js";

/** What an editor can do to a sound schedule. `fixVex` mends all of it. */
export function checkSavedForm(document: VexDocument): Diagnostic[] {
  const { context, revision } = insideOf(document).parsed;
  const { text, locate } = context;
  const findings = new Findings();
  if (document.form.encoding.startsWith("utf-16")) {
    findings.add("error", "UTF_16", locate(0), "vex2difx cannot read UTF-16; save the file as UTF-8");
  } else if (document.form.bom) {
    findings.add(
      "error",
      "BYTE_ORDER_MARK",
      locate(0),
      "vex2difx stops at a byte-order mark; save the file without one",
    );
  }
  const carriageReturn = text.indexOf("\r");
  if (carriageReturn >= 0) {
    const message = "vex2difx refuses a file with a carriage return (CR) in it; save it with LF line ends";
    findings.add("error", "CARRIAGE_RETURN", locate(carriageReturn), message);
  }
  const first = skipSpace(text, 0);
  if (revision && text[first] === "*") {
    const message = `vex2difx allows no comment before VEX_rev; move it below line ${revision.at.line}`;
    findings.add("error", "COMMENT_BEFORE_REV", locate(first), message);
  }
  if (!text.endsWith("\n") && !text.endsWith("\r")) {
    const message = "the last line has no newline, so anything appended to the file would join it; add one";
    findings.add("info", "NO_LAST_NEWLINE", locate(text.length), message);
  }
  return findings.list();
}
