import { escapeWildcards, HostError } from "@difx/host/core";
import type { Context } from "./context.js";
import { splitWords, type Word } from "./words.js";

/** A path in a request, made absolute. */
export interface Operand extends Word {
  /** What was put before it, if it was relative. */
  readonly base: string;
}

/** A request's field, as the arguments of a command. */
export interface Field {
  /** Such as `-rf` and `--time-style=iso`. */
  readonly options: readonly string[];
  readonly operands: readonly Operand[];
}

type Setting = Pick<Context, "host" | "directory">;

/** What makes a shell read a field as more than one plain path. */
const SHELL_MARKS = /[\s'"\\$;&|<>()`]/;

function operandOf({ text, pattern }: Word, directory: string): Operand {
  const base = text.startsWith("/") ? "" : directory.replace(/\/*$/, "/");
  return { base, text: base + text, pattern: escapeWildcards(base) + pattern };
}

/** The original clients never quote, so a field is taken for one path wherever a shell's reading makes less sense. */
async function isOnePath(field: string, { host }: Setting): Promise<boolean> {
  if (!field.startsWith("/") || !SHELL_MARKS.test(field)) return false;
  // No word after the first looks like another path or an option.
  if (!SHELL_MARKS.test(field.replace(/ (?![/~-])/g, ""))) return true;
  const cut = field.lastIndexOf("/") + 1;
  const witness = SHELL_MARKS.test(field.slice(cut)) ? field : field.slice(0, cut);
  return !/\s\//.test(field) && (await host.stat(witness).catch(() => undefined)) !== undefined;
}

/** @throws `BAD_REQUEST` for what only a shell could do. */
export async function readField(field: string, setting: Setting): Promise<Field> {
  const trimmed = field.trim();
  if (await isOnePath(trimmed, setting)) {
    return { options: [], operands: [{ base: "", text: trimmed, pattern: trimmed }] };
  }
  const variables = /[$~]/.test(field) ? (await setting.host.describe()).environment : {};
  const words = splitWords(field, variables).filter(({ text }) => text !== "");
  const dashes = words.findIndex(({ text }) => text === "--");
  const isOption = ({ text }: Word, at: number): boolean => /^-./.test(text) && (dashes < 0 || at <= dashes);
  return {
    options: words.filter((word, at) => isOption(word, at) && at !== dashes).map(({ text }) => text),
    operands: words
      .filter((word, at) => !isOption(word, at))
      .map((word) => operandOf(word, setting.directory)),
  };
}

/**
 * The letters of a command's options, each long one as its letter.
 * @param known - The letters, and the long names with the letter of each.
 */
export function optionLetters(
  options: readonly string[],
  known: { readonly letters: string; readonly names: Readonly<Record<string, string>> },
): Set<string> {
  const letters = options.flatMap((option) => {
    const name = option.slice(2);
    const long = Object.hasOwn(known.names, name) ? known.names[name] : undefined;
    const own = option.startsWith("--") ? long : option.slice(1);
    if (own !== undefined && [...own].every((letter) => known.letters.includes(letter))) return [...own];
    throw new HostError("BAD_REQUEST", `the server does not know the option ${option}`);
  });
  return new Set(letters);
}
