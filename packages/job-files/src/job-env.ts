import { ParseError, quote, type ReadOptions, splitLines, type TextInput } from "@difx/text";
import { readList } from "./limits.js";
import { words } from "./rows.js";

/**
 * Reads `<job>.input.env`, whose `NAME value` lines are set in the job's environment. Like startdifx, it skips
 * comments and any line that does not have exactly two words, and expands nothing.
 */
export function parseJobEnv(input: TextInput, options?: ReadOptions): Record<string, string> {
  const { text, file } = readList(input, options);
  const variables = new Map<string, string>();
  splitLines(text).forEach((line, index) => {
    const [name, value, extra] = words(line, 3);
    if (name === undefined || value === undefined || extra !== undefined || name.startsWith("#")) return;
    if (name.includes("=") || line.includes("\0")) {
      const detail = `${quote(line)} cannot be set in an environment; write the name, a blank and the value`;
      throw new ParseError("BAD_LINE", { file, line: index + 1 }, detail);
    }
    variables.set(name, value);
  });
  return Object.fromEntries(variables);
}
