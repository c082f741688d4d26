import { decodeText, encodeText } from "@difx/text";
import { V2dDocument } from "@difx/v2d";

/** Where a path leads once the directory `from` has become `to`. */
export function repoint(path: string, from: string, to: string): string {
  return path === from || path.startsWith(`${from}/`) ? to + path.slice(from.length) : path;
}

/** The text of a .v2d with every path below `from` leading below `to`. Comments are left alone. */
export function repointV2d(text: string, from: string, to: string): string {
  const tokens = new V2dDocument(text).tokens();
  return tokens
    .map((token) => (token.kind === "value" ? repoint(token.text, from, to) : token.text))
    .join("");
}

/** In job files and lists a path starts a line, or follows a key's colon or an equals sign. */
function repointLines(text: string, from: string, to: string): string {
  const pieces = text.split(from);
  return pieces.reduce((result, piece, index) => {
    const before = pieces[index - 1]?.slice(-1) ?? "";
    const isPath = (before === "" ? index === 1 : /[\s:=]/.test(before)) && /^(?:[/\r\n]|$)/.test(piece);
    return result + (isPath ? to : from) + piece;
  });
}

/** The same for the bytes of a .v2d, a job's file or a list. If no path changes, they are the very bytes given. */
export function repointFile(path: string, bytes: Uint8Array, from: string, to: string): Uint8Array {
  const old = decodeText(bytes);
  if (!old.text.includes(from)) return bytes;
  const text = (path.endsWith(".v2d") ? repointV2d : repointLines)(old.text, from, to);
  return text === old.text ? bytes : encodeText(text, old);
}
