import { escapeWildcards, HostError } from "@difx/host/core";

// The original gives a request's fields to a shell, and its clients rely on that. This is the harmless part of
// what a shell does. Whatever would run a command or redirect one is refused, and nothing here runs anything.

/** One word of a field. */
export interface Word {
  /** With its quotes removed. */
  readonly text: string;
  /** The same for `glob`, in which what was quoted is escaped. */
  readonly pattern: string;
}

export type Variables = Readonly<Record<string, string>>;

const MAX_FIELD = 65_536;
const PIECE = /(\s+)|'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|\$\{(\w+)\}|\$(\w+)|([^\s'"\\$;&|<>()`]+)|./gs;
const IN_QUOTES = /\\([\\"$`])|\$\{(\w+)\}|\$(\w+)|(`|\$\()/g;

function refuse(field: string, why: string): HostError {
  return new HostError("BAD_REQUEST", `${field.slice(0, 200)}: ${why}`);
}

function noShell(field: string, mark: string): HostError {
  if (mark === "'" || mark === '"') return refuse(field, "a quote is not closed");
  return refuse(field, `the server runs no shell, so ${mark} must be quoted if it is part of a name`);
}

/** Splits a field as a shell would: at blanks, with quotes, backslashes, `~` and variables. @throws `BAD_REQUEST`. */
export function splitWords(field: string, variables: Variables): Word[] {
  if (field.length > MAX_FIELD) throw refuse(field, `a field is at most ${MAX_FIELD} characters`);
  // To a shell an unset variable is empty, and `rm -rf $PASS/*` then means something else.
  const lookUp = (name: string): string => {
    if (Object.hasOwn(variables, name) && variables[name]) return variables[name];
    throw refuse(field, `the variable ${name} is not set`);
  };
  const unquote = (text: string): string =>
    text.replace(IN_QUOTES, (_, escaped, braced, bare, command) => {
      if (command) throw noShell(field, command);
      return escaped ?? lookUp(braced ?? bare);
    });

  const words: Word[] = [];
  let word: Word | undefined;
  const add = (text: string, pattern: string = escapeWildcards(text)): void => {
    word = { text: (word?.text ?? "") + text, pattern: (word?.pattern ?? "") + pattern };
  };
  for (const [piece, blank, single, double, escaped, braced, bare, plain] of `${field} `.matchAll(PIECE)) {
    if (blank !== undefined) {
      if (word) words.push(word);
      word = undefined;
    } else if (plain !== undefined) {
      const home = !word && /^~(\/|$)/.test(plain);
      if (home) add(lookUp("HOME"));
      add(plain.slice(home ? 1 : 0), plain.slice(home ? 1 : 0));
    } else {
      const name = braced ?? bare;
      const text = name ? lookUp(name) : double === undefined ? (single ?? escaped) : unquote(double);
      if (text === undefined) throw noShell(field, piece);
      add(text);
    }
  }
  return word ? [...words, word] : words;
}

/** The words of a field that holds options and no paths. */
export function plainWords(field: string): string[] {
  return splitWords(field, {}).map(({ text }) => text);
}
