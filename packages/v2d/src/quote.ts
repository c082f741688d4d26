import { printable } from "@difx/text";

/** A piece of a user's text, made short and safe enough for a one-line message. */
export function clip(text: string): string {
  return printable(text.length > 80 ? `${text.slice(0, 77)}...` : text);
}

export function quote(text: string): string {
  return `"${clip(text)}"`;
}

/** A section as messages name it, such as `ANTENNA Ef`. */
export function title(section: { readonly type: string; readonly name: string }): string {
  return clip(`${section.type} ${section.name}`.trimEnd());
}
