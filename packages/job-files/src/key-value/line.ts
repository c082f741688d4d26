import { quote } from "@difx/text";
import { refuse } from "../writable.js";

/** mpifxcorr takes a value to start after this many characters, or straight after a longer key's colon. */
export const KEY_WIDTH = 20;

/** difxio cuts a longer line in two. */
export const MAX_LINE = 8190;

/** One `KEY: value` line. */
export interface KeyValueEntry {
  /** As written, without the colon. */
  readonly key: string;
  /** Without the blanks around it. */
  readonly value: string;
  /** Counts from 1. */
  readonly line: number;
}

/** The entry on a line; none for a blank line, a `#` heading, an `@` comment or a line with no colon. */
export function readEntry(text: string, line: number): KeyValueEntry | undefined {
  const colon = text.indexOf(":");
  if (colon < 0) return undefined;
  const key = text.slice(0, colon).trim();
  if (key === "" || key.startsWith("@") || key.startsWith("#")) return undefined;
  return { key, value: text.slice(colon + 1).trim(), line };
}

/** A key without regard to letter case or the width of its blanks. */
export function foldKey(key: string): string {
  return key.trim().replace(/\s+/g, " ").toUpperCase();
}

export function keyColumn(key: string): string {
  return `${key}:`.padEnd(KEY_WIDTH);
}

/** A value that stays on its line and reads back as it was given. */
export function writableValue(key: string, value: string | number): string {
  if (typeof value === "number" && !Number.isFinite(value)) refuse(quote(key), value, "it is not finite");
  const text = String(value);
  if (/(?!\t)[\p{Cc}\p{Cs}\u2028\u2029]/u.test(text)) {
    refuse(quote(key), text, "a value cannot hold a line break or a control character");
  }
  if (text !== text.trim()) refuse(quote(key), text, "blanks at either end would be lost");
  if (keyColumn(key).length + text.length > MAX_LINE) {
    refuse(quote(key), text, `DiFX reads at most ${MAX_LINE} characters of a line`);
  }
  return text;
}
