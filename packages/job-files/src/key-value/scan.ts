import { ParseError, quote, type Source, splitLines } from "@difx/text";
import { words } from "../rows.js";
import { type KeyValueEntry, readEntry } from "./line.js";

/** What a key says: `CLK OFFSET 3 (us)` has the name `CLK OFFSET` and the index 3. */
export interface KeyParts {
  readonly name: string;
  readonly indices: readonly number[];
}

export interface Field extends KeyValueEntry, KeyParts {}

/** A line that starts with `#`, which may open a section of a .input. */
export interface Heading {
  readonly text: string;
  readonly line: number;
  /** How many fields come before it. */
  readonly position: number;
}

export interface ScannedFile {
  readonly file: string;
  readonly fields: readonly Field[];
  readonly headings: readonly Heading[];
  readonly lastLine: number;
}

export function splitKey(key: string): KeyParts {
  const name: string[] = [];
  const indices: number[] = [];
  for (const word of words(key.replace(/\([^()]*\)/g, " "))) {
    const match = /^(\d+)(?:\/(\d+))?$/.exec(word);
    if (!match) name.push(word.toUpperCase());
    else if (match[2] === undefined) indices.push(Number(match[1]));
    else indices.push(Number(match[1]), Number(match[2]));
  }
  return { name: name.join(" "), indices };
}

/** Splits a key-value file into fields and headings. */
export function scan({ text, file }: Source): ScannedFile {
  const lines = splitLines(text);
  const fields: Field[] = [];
  const headings: Heading[] = [];
  // A .im repeats a few hundred keys thousands of times.
  const known = new Map<string, KeyParts>();
  lines.forEach((content, index) => {
    const line = index + 1;
    const entry = readEntry(content, line);
    if (entry) {
      let parts = known.get(entry.key);
      if (!parts) {
        // Taken for an unknown key, a damaged one would quietly give way to a default.
        if (/(?!\t)\p{Cc}/u.test(entry.key)) {
          throw new ParseError(
            "BAD_LINE",
            { file, line },
            `the key ${quote(entry.key)} holds a control character`,
          );
        }
        parts = splitKey(entry.key);
        known.set(entry.key, parts);
      }
      fields.push({ key: entry.key, value: entry.value, line, name: parts.name, indices: parts.indices });
      return;
    }
    const trimmed = content.trim();
    if (trimmed.startsWith("#")) headings.push({ text: trimmed, line, position: fields.length });
    else if (trimmed !== "" && !trimmed.startsWith("@")) {
      if (line === lines.length && fields.length > 0 && text.endsWith(content)) {
        throw new ParseError("TRUNCATED", { file, line }, `the file is cut short in ${quote(trimmed)}`);
      }
      throw new ParseError("BAD_LINE", { file, line }, `expected "KEY: value" but found ${quote(trimmed)}`);
    }
  });
  if (fields.length === 0) {
    throw new ParseError("EMPTY", { file, line: 1 }, 'the file holds no "KEY: value" lines');
  }
  return { file, fields, headings, lastLine: lines.length };
}
