import { printable } from "@difx/text";

/** A user's text, short and safe enough for an error message. */
export function quote(text: string): string {
  return `"${printable(text.length > 60 ? `${text.slice(0, 60)}…` : text)}"`;
}
