import { messageOf, printable } from "@difx/text";
import { RE2JS } from "re2js";

/** A name pattern that is skipped, and why. */
export interface PatternProblem {
  readonly pattern: string;
  readonly message: string;
}

export interface NamePatterns {
  readonly matches: (name: string) => boolean;
  readonly problems: readonly PatternProblem[];
}

const MAX_PATTERN_LENGTH = 256;
/** For a whole list. Matching takes time in proportion to it, and a repeat count makes it large for a short pattern. */
const MAX_PROGRAM_SIZE = 1000;

/** Commas and blanks part patterns, except for the comma in `{1,3}` or `[a,b]`. */
function split(text: string): string[] {
  return text.match(/(?:\\.|\{\d{1,4},\d{0,4}\}|\[[^\]\s]{1,256}\]|[^\s,])+/g) ?? [];
}

function compile(pattern: string, room: number): RE2JS {
  if (pattern.length > MAX_PATTERN_LENGTH)
    throw new Error(`it is over ${MAX_PATTERN_LENGTH} characters long`);
  const compiled = RE2JS.compile(pattern);
  if (compiled.programSize() > room) throw new Error("it is too complex, alone or with those before it");
  return compiled;
}

/** Whole-name regular expressions. They run in linear time, so an operator's cannot hang the process. */
export function compilePatterns(text: string): NamePatterns {
  const problems: PatternProblem[] = [];
  let room = MAX_PROGRAM_SIZE;
  const compiled = split(text).flatMap((pattern) => {
    try {
      const each = compile(pattern, room);
      room -= each.programSize();
      return [each];
    } catch (error) {
      const message = `the node pattern "${pattern.slice(0, 60)}" is skipped: ${messageOf(error)}`;
      problems.push({ pattern, message: printable(message) });
      return [];
    }
  });
  return { matches: (name) => compiled.some((pattern) => pattern.matches(name)), problems };
}
