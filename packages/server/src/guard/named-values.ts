import { decodeText, splitLines } from "@difx/text";
import { Refusal } from "./refusal.js";

// The format packages say what a file means. That is not enough here: mpifxcorr, difxio and this toolkit each read
// an odd line in their own way, and a file could be written to look harmless to just one of them. These readers
// give every value that any of them could take, wherever it stands.

/** A value that some program could take for a key. */
export interface NamedValue {
  readonly key: string;
  readonly value: string;
  readonly line: number;
}

/** difxio reads a longer line as two, of which the second could begin with any key. */
const MAX_LINE_BYTES = 8190;
/** mpifxcorr takes a value from this column, even if there is no colon. */
const VALUE_COLUMN = 20;

const asText = (bytes: string): string => Buffer.from(bytes, "latin1").toString();

/** The file's lines as C reads them, a character to a byte, and as the toolkit does. */
function readingsOf(bytes: Uint8Array): { readonly raw: string[]; readonly decoded: string[] } {
  const raw = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  return { raw: raw.split("\n"), decoded: splitLines(decodeText(bytes).text) };
}

/** Without the bytes that difxio takes for blanks, at either end. */
function trimmed(bytes: string): string {
  const start = bytes.search(/[!-\x7f]/);
  let end = bytes.length;
  while (end > 0 && !/[!-\x7f]/.test(bytes.charAt(end - 1))) end--;
  return bytes.slice(Math.max(start, 0), end);
}

function distinct(values: readonly NamedValue[]): NamedValue[] {
  const first = new Map<string, NamedValue>();
  for (const each of values) {
    const name = `${each.key}:${each.value}`;
    if (each.value.trim() !== "" && !first.has(name)) first.set(name, each);
  }
  return [...first.values()];
}

/** The values of the lines of a .input or .calc that start with one of `keys`. */
export function keyedValues(file: string, bytes: Uint8Array, keys: readonly string[]): NamedValue[] {
  const start = new RegExp(`^(?:${keys.map((key) => `(${key.replaceAll(" ", "\\s+")})`).join("|")})`, "i");
  const scan = (lines: readonly string[], read: (text: string, colon: number) => string[]): NamedValue[] =>
    lines.flatMap((text, index) => {
      const found = start.exec(text.trimStart());
      const key = found && keys[found.findLastIndex((group) => group !== undefined) - 1];
      return key ? read(text, text.indexOf(":")).map((value) => ({ key, value, line: index + 1 })) : [];
    });
  const { raw, decoded } = readingsOf(bytes);
  const long = raw.findIndex((text) => text.length > MAX_LINE_BYTES);
  if (long >= 0)
    throw new Refusal(`${file}:${long + 1}: DiFX misreads a line of over ${MAX_LINE_BYTES} bytes`);
  return distinct([
    ...scan(decoded, (text, colon) => (colon < 0 ? [] : [text.slice(colon + 1).trim()])),
    ...scan(raw, (text, colon) => (colon < 0 ? [] : [asText(trimmed(text.slice(colon + 1)))])),
    ...scan(raw, (text, colon) => [asText(text.slice(Math.max(VALUE_COLUMN, colon + 1)))]),
  ]);
}

/** To vex2difx every byte outside printable ASCII is a blank, and a NUL or a `#` after a blank ends the line. */
function tokensOf(line: string): string[] {
  const [text = ""] = line.split(/\0|(?<![!-\x7f])#/, 1);
  return text.match(/[{}=,]|[!-+\--<>-z|~\x7f]+/g) ?? [];
}

/** The values of `keys` in a .v2d, in any section. */
export function v2dValues(bytes: Uint8Array, keys: readonly string[]): NamedValue[] {
  const values: NamedValue[] = [];
  for (const lines of Object.values(readingsOf(bytes))) {
    let [key, last] = ["", ""];
    for (const [index, text] of lines.entries()) {
      for (const token of tokensOf(text)) {
        if (token === "=") key = last;
        else if ((last === "=" || last === ",") && keys.includes(key)) {
          values.push({ key, value: token, line: index + 1 });
        }
        last = token;
      }
    }
  }
  return distinct(values);
}
