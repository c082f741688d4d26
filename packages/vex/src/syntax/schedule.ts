import type { Diagnostic, Source } from "@difx/text";
import { inFileOrder } from "../findings.js";
import { Context } from "./context.js";
import { RULES } from "./parameters.js";
import { parse } from "./parser.js";
import type { Tree } from "./tree.js";

export interface Parsed extends Tree {
  /** Whether the text has any sign of being VEX. */
  readonly isVex: boolean;
  readonly syntaxErrors: readonly Diagnostic[];
}

/** Parses a whole file. Text of some other kind gets one error, in place of one for every line. */
export function parseSchedule(source: Source): Parsed {
  const tree = parse(Context.of(source));
  const error = (code: string, message: string): Diagnostic => ({
    ...tree.context.locate(0),
    severity: "error",
    code,
    message,
  });
  const errors = tree.context.errors.list();
  if (tree.revision) return { ...tree, isVex: true, syntaxErrors: errors };
  if (tree.blocks.some((block) => RULES.has(block.name) && source.text[block.end - 1] === ";")) {
    const missing = error("NO_VEX_REV", 'the file must start with "VEX_rev = 1.5;" or "VEX_rev = 2.0;"');
    return { ...tree, isVex: true, syntaxErrors: inFileOrder([missing, ...errors]) };
  }
  const cause =
    source.text.trim() === "" ? "it is empty" : 'it has no "VEX_rev = …;" and no block such as "$SCHED;"';
  return {
    context: tree.context,
    revision: undefined,
    blocks: [],
    isVex: false,
    syntaxErrors: [error("NOT_VEX", `this is not a VEX schedule: ${cause}`)],
  };
}
